"""Fetch the file that came with a question."""

from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from assistant.channels.slack.api import SlackApi
from assistant.channels.slack.jobs import SharedFile
from assistant.plan import Attachment
from assistant.store import MAX_ATTACHMENT_BYTES


class FileRefused(Exception):
    """The message is for the asker."""


class _NoRedirects(HTTPRedirectHandler):
    """A redirect leads to the login page, and would take the token along."""

    def redirect_request(self, *_: object) -> None:
        return None


def download(api: SlackApi, files: list[SharedFile]) -> Attachment:
    if len(files) > 1:
        raise FileRefused(f"Please send one file with a question, not {len(files)}.")
    file = files[0]
    if not api.is_at(file.url_private, "files.slack.com"):
        raise FileRefused(f"{file.name} is not stored in Slack. Please upload the file itself.")
    if file.size > MAX_ATTACHMENT_BYTES or len(content := _fetch(api, file)) > MAX_ATTACHMENT_BYTES:
        raise FileRefused(f"{file.name} is larger than the limit of {MAX_ATTACHMENT_BYTES / 1e6:g} MB.")
    return Attachment(file.name, content)


def _fetch(api: SlackApi, file: SharedFile) -> bytes:
    no_access = f"Slack did not hand over {file.name}. Does the app have the files:read scope?"
    broken = f"The download of {file.name} failed. Please send it again."
    request = Request(file.url_private, headers={"Authorization": f"Bearer {api.client.token}"})
    try:
        with build_opener(_NoRedirects).open(request, timeout=30) as response:
            content: bytes = response.read(MAX_ATTACHMENT_BYTES + 1)
            is_page = response.headers.get_content_type() == "text/html"
    except HTTPError as error:
        raise FileRefused(no_access if error.code in (302, 401, 403) else broken) from error
    except (OSError, HTTPException) as error:
        raise FileRefused(broken) from error
    if is_page or content.lstrip()[:14].lower() == b"<!doctype html":  # the login page comes as a 200
        raise FileRefused(no_access)
    if len(content) < min(file.size, MAX_ATTACHMENT_BYTES):  # half a duty cycle would give a wrong answer
        raise FileRefused(broken)
    return content
