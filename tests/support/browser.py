"""Driving a page in real Chromium, which is given no way to the network."""

import json
import subprocess
import time
from base64 import b64decode
from contextlib import contextmanager
from io import BytesIO

from matplotlib.image import imread

from support.programs import program

_END_OF_MESSAGE = b"\0"
_POLL_INTERVAL = 0.05  # s
_ENTER_KEY = {"key": "Enter", "windowsVirtualKeyCode": 13}
_NEARLY_WHITE = 0.95  # of a colour channel's full scale
_TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"

# Chromium reads commands on descriptor 3 and replies on 4. A shell moves the two pipes there.
_WITH_DEBUGGING_PIPES = ("sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh")
_CHROMIUM_FLAGS = (
    "--headless",
    "--no-sandbox",
    "--remote-debugging-pipe",
    "--enable-unsafe-swiftshader",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)


class Page:
    """A page that is open in Chromium, driven through the DevTools protocol."""

    def __init__(self, process, address):
        self._process = process
        self._messages = []  # all that Chromium has sent
        self._commands_sent = 0
        self._session = {}
        target = self.send("Target.createTarget", url="about:blank")
        self._session = self.send("Target.attachToTarget", **target, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.send(f"{domain}.enable")
        self.send("Page.navigate", url=address)
        while not self.heard("Page.loadEventFired"):
            self._receive()

    def send(self, method, **params):
        """Send one command of the protocol, and return its result."""
        self._commands_sent += 1
        command = {"id": self._commands_sent, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(command).encode() + _END_OF_MESSAGE)
        self._process.stdin.flush()
        reply = self._receive()
        while reply.get("id") != command["id"]:
            reply = self._receive()
        assert "error" not in reply, reply
        return reply["result"]

    def heard(self, method):
        """The parameters of every event of this kind so far."""
        return [message["params"] for message in self._messages if message.get("method") == method]

    def errors(self):
        """Every error that the page has logged or thrown so far."""
        logged = [e for e in self.heard("Log.entryAdded") if e["entry"]["level"] == "error"]
        printed = [e for e in self.heard("Runtime.consoleAPICalled") if e["type"] == "error"]
        return [*logged, *printed, *self.heard("Runtime.exceptionThrown")]

    def requested_urls(self):
        return [event["request"]["url"] for event in self.heard("Network.requestWillBeSent")]

    def value(self, expression):
        """The value of a JavaScript expression. A promise is waited for."""
        reply = self.send(
            "Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True
        )
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def wait_for(self, expression, seconds=180):
        """Wait until a JavaScript expression is true."""
        deadline = time.monotonic() + seconds
        while not self.value(expression):
            assert time.monotonic() < deadline, (expression, self.text("main")[:500])
            time.sleep(_POLL_INTERVAL)

    def wait_for_picture(self, box, is_ready, seconds=180):
        """Wait until `is_ready` accepts what is `inked` within `box`, and return that."""
        deadline = time.monotonic() + seconds
        while True:
            picture = self.inked(box)
            if is_ready(picture):
                return picture
            assert time.monotonic() < deadline, "the picture never came"
            time.sleep(_POLL_INTERVAL)

    def text(self, selector):
        return self.value(f"document.querySelector({selector!r}).innerText")

    def type_over(self, field_id, text):
        """Type over what a field holds."""
        field = f"document.getElementById({field_id!r})"
        self.value(f"{field}.focus(); {field}.select()")
        self.send("Input.insertText", text=text)

    def enter(self, field_id, text):
        """Type over what a field holds, and press Enter."""
        self.type_over(field_id, text)
        self.send("Input.dispatchKeyEvent", type="keyDown", text="\r", **_ENTER_KEY)
        self.send("Input.dispatchKeyEvent", type="keyUp", **_ENTER_KEY)

    def click(self, selector):
        """Scroll to an element, and click its middle."""
        element = f"document.querySelector({selector!r})"
        self.value(f"{element}.scrollIntoView({{block: 'center'}})")
        box = self.value(f"{element}.getBoundingClientRect().toJSON()")
        x = box["x"] + box["width"] / 2
        y = box["y"] + box["height"] / 2
        self.mouse("mousePressed", x, y)
        self.mouse("mouseReleased", x, y)

    def mouse(self, kind, x, y):
        """Press the left button, move with it held down, or release it."""
        held = 0 if kind == "mouseReleased" else 1
        left_button = {"button": "left", "buttons": held, "clickCount": 1}
        self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, **left_button)

    def screenshot(self):
        """The window as a PNG file's content."""
        return b64decode(self.send("Page.captureScreenshot")["data"])

    def triangles(self, action=""):
        """How many triangles the 3D view holds once the JavaScript `action` has been drawn."""
        return int(self.value(f"{action}; {_TWO_FRAMES}.then(() => view.dataset.triangles)"))

    def inked(self, box):
        """For each pixel of the screen within `box`, whether it is not white."""
        red = imread(BytesIO(self.screenshot()))[:, :, 0]
        rows = slice(int(box["top"]), int(box["bottom"]))
        columns = slice(int(box["left"]), int(box["right"]))
        return red[rows, columns] < _NEARLY_WHITE

    def _receive(self):
        data = bytearray()
        while True:
            byte = self._process.stdout.read(1)
            assert byte, "Chromium ended"
            if byte == _END_OF_MESSAGE:
                break
            data += byte
        message = json.loads(data)
        self._messages.append(message)
        return message


@contextmanager
def browser(address, profile, window="1280,900"):
    """The page at `address`, in a new Chromium that keeps its data in the folder `profile`."""
    command = [
        *_WITH_DEBUGGING_PIPES,
        program("chromium"),
        *_CHROMIUM_FLAGS,
        f"--window-size={window}",
        f"--user-data-dir={profile}",
    ]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Page(process, address)
        finally:
            process.terminate()
