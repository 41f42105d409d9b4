"""Responses that several routes give."""

import io
import re
from typing import Any

from flask import Response, g, request, send_file

from taktline.reports.html import STYLE_SOURCE
from taktline.service.api.spec import OCTETS, XLSX
from taktline.workers.job import Job, compact


def json_text(text: str, status: int = 200) -> Response:
    return Response(text + "\n", status, content_type="application/json")


def json_document(document: Any) -> Response:
    return json_text(compact(document))


def job_answer(job: Job, status: int = 200) -> Response:
    g.job_id = job.id
    response = json_text(job.to_json(), status)
    if not job.ended:
        response.headers["Retry-After"] = "1"
    return response


def printable_page(page: str) -> Response:
    policy = f"default-src 'none'; style-src {STYLE_SOURCE}"
    return Response(page, mimetype="text/html", headers={"Content-Security-Policy": policy})


def download(content: bytes, media_type: str, name: str, extension: str) -> Response:
    stem = re.sub(r"\W+", "-", name).strip("-")[:80] or "plan"  # nothing in it can split a header or name a folder
    name = f"{stem}.{extension}"
    return send_file(io.BytesIO(content), media_type, as_attachment=True, download_name=name, conditional=False)


def download_workbook(content: bytes, name: str) -> Response:
    return download(content, request.accept_mimetypes.best_match((XLSX, OCTETS), XLSX), name, "xlsx")
