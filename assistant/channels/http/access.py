"""Who may use the server: holders of an API key, or else only this machine's own user."""

import hashlib
from ipaddress import ip_address
from urllib.parse import urlsplit

from assistant.errors import UserError
from assistant.settings import Settings

MIN_KEY_LENGTH = 16


class UnsafeAccess(UserError):
    """The server must not start like this. The message holds no key."""


def key_owners(settings: Settings) -> frozenset[str]:
    if settings.api_keys is None:
        return frozenset()
    keys = settings.api_keys.get_secret_value().replace(",", " ").split()
    if not keys or any(len(key) < MIN_KEY_LENGTH or not key.isascii() for key in keys):
        raise UnsafeAccess(f"Each key in GEARWISE_API_KEYS needs at least {MIN_KEY_LENGTH} ASCII characters.")
    return frozenset(map(owner_of, keys))


def owner_of(key: str) -> str:
    """Only hashes are stored and compared, so neither the database nor the timing gives a key away."""
    return f"key:{hashlib.sha256(key.encode()).hexdigest()}"


def check_address(host: str, settings: Settings) -> None:
    if not key_owners(settings) and not is_loopback(host):
        raise UnsafeAccess(
            f"Serving on {host!r} needs API keys. Set GEARWISE_API_KEYS to keys of at least "
            f"{MIN_KEY_LENGTH} characters, separated by commas, or serve on 127.0.0.1."
        )


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def is_local_request(host: str, origin: str | None) -> bool:
    """False for what another site's page can make a browser send, directly or by rebinding its name."""
    try:
        server = urlsplit(f"//{host}")
        page = server if origin is None else urlsplit(origin)
        return page.port == server.port and all(is_loopback(url.hostname or "") for url in (server, page))
    except ValueError:
        return False
