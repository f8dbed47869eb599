"""Real servers on loopback ports that the system picks."""

import re
import socket
import threading
from contextlib import contextmanager

import httpx
import uvicorn

from assistant import Assistant
from assistant.channels.http.app import create_app
from assistant.settings import Settings
from tests.processes import GEARWISE, process, wait_until

KEY, OTHER_KEY = "first-key-0123456789", "second-key-0123456789"
TORQUE_QUESTION = "What torque does a 2.2 kW motor make at 1400 rpm?"  # 2.2 · 9550 / 1400 = 15.01 Nm
CYCLE_QUESTION = "Check an MTA 22, ratio 10, with this duty cycle"
CYCLE = b"duration [s];output speed [rpm];output torque [Nm]\n0,2;125;110\n1;250;55\n0,2;125;70\n3;0;0\n"


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


def client_of(url):
    return httpx.Client(base_url=url, timeout=120, trust_env=False)


@contextmanager
def server_thread(home, **settings):
    """A client, and the assistant that answers it."""
    assistant = Assistant(Settings(home=home, **settings))
    server = uvicorn.Server(uvicorn.Config(create_app(assistant), log_config=None, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            with client_of(f"http://127.0.0.1:{listener.getsockname()[1]}") as client:
                yield client, assistant
        finally:
            server.should_exit = True
            thread.join()
            assistant.store.database.close()


@contextmanager
def server_process(log, workers=1, **environment):
    """A client, and the `gearwise serve` process that answers it."""
    command = [GEARWISE, "serve", "--port", "0", "--workers", str(workers)]
    with process(command, log, **environment) as child:

        def address():
            assert child.poll() is None, log.read_text()
            is_ready = log.read_text().count("startup complete") == workers
            return is_ready and re.search(r"running on (\S+)", log.read_text())

        with client_of(wait_until(address, "the server")[1]) as client:
            yield client, child
