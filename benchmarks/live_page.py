"""The live page's answers to edits. Run by itself, it shows that the page's memory stays flat."""

import asyncio
import shutil
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from aiohttp import ClientSession
from bench import GIGABYTE, REFERENCE, ROOT, report, total_memory
from support.serving import serving

EDITS_FOR_MEMORY = 200


class PageClient:
    """Asks of the server what the page asks, with no browser to draw the answers."""

    def __init__(self, session, connection):
        self._session = session
        self._connection = connection
        self._commands_sent = 0
        self._state = None

    async def edit(self, key, text):
        """Set a field, and wait for the verdict and for the triangles of the 3D view."""
        self._commands_sent += 1
        await self._connection.send_json({"do": "set", "key": key, "text": text})
        await self.wait_until("has_parts")
        response = await self._session.get("/parts")
        assert await response.read()

    async def wait_until(self, flag):
        """Wait until the last edit has a verdict, and this `flag` of its work is set."""
        while not (self._has_verdict() and self._state["work"][flag]):
            self._state = _as_today(await self._connection.receive_json())
            assert not self._state["problems"], self._state
            assert not self._state["work"]["failure"], self._state

    def _has_verdict(self):
        if self._state is None or self._state["commands_done"] < self._commands_sent:
            return False
        return self._state["status"] != "stale"


def _as_today(state):
    """The state that a server sent, under today's names. Release 9200fc8 used others."""
    if "work" in state:
        return state
    return state | {"work": state, "commands_done": state["done"], "status": state["stage"]}


@contextmanager
def _serving_the_reference(tree):
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "served")
        folder.mkdir()
        design_file = shutil.copy(REFERENCE, folder)
        with serving(folder, design_file, PYTHONPATH=str(tree)) as server:
            yield server


@asynccontextmanager
async def _opened(server):
    async with ClientSession(server.address) as session, session.ws_connect("/live") as connection:
        page = PageClient(session, connection)
        await page.wait_until("has_files")
        yield page


def edit_times(tree, edits):
    """The median time [s] to the verdict and the 3D view, for each key in `edits`.

    `edits` gives the texts to type for each key, and `tree` is the folder of the code to serve.
    """

    async def time_edits(server):
        medians = {}
        async with _opened(server) as page:
            for key, texts in edits.items():
                times = []
                for text in texts:
                    started = perf_counter()
                    await page.edit(key, text)
                    times.append(perf_counter() - started)
                    await page.wait_until("has_files")
                medians[key] = median(times)
        return medians

    with _serving_the_reference(tree) as server:
        return asyncio.run(time_edits(server))


async def watch_memory(server):
    """Make many edits, each to a new design. Only every tenth is left to finish its files."""
    async with _opened(server) as page:
        for count in range(1, EDITS_FOR_MEMORY + 1):
            if count % 2 == 1:
                await page.edit("vessel.rings.height", f"{50 + count / 4} mm")
            else:
                await page.edit("batch.mass", f"{200 + count / 2} kg")
            if count % 10 == 0:
                await page.wait_until("has_files")
            if count == 10 or count % 50 == 0:
                gigabytes = total_memory(server.process.pid) / GIGABYTE
                report(f"all processes after {count} edits", gigabytes, "GB", "flat")


if __name__ == "__main__":
    with _serving_the_reference(ROOT) as running_server:
        asyncio.run(watch_memory(running_server))
