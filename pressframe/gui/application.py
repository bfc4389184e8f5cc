"""Start the window, and keep an unexpected error from ever reaching the user as a traceback."""

import contextlib
import signal
import sys
import traceback
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QBuffer, QEvent, QEventLoop, QLocale, QStandardPaths, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from pressframe import resources
from pressframe.dynamics.reading import read
from pressframe.gui.dialogs import ask
from pressframe.gui.window import Window
from pressframe.model.storage import write_atomically


def application() -> QApplication:
    existing = QApplication.instance()
    app = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    app.setOrganizationName("Pressframe")
    app.setApplicationName("Pressframe")
    app.setStyle("Fusion")
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
    QLocale.setDefault(QLocale.c())
    if not app.property("collector"):
        from pyqtgraph.util.garbage_collector import GarbageCollector

        # Python would otherwise collect on whichever thread is running, and Qt objects must die on this one.
        app.setProperty("collector", GarbageCollector(interval=2))
    return app


def _on_error(
    window: Window, kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    log = (
        Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
        / "errors.log"
    )
    with contextlib.suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        with log.open("a", encoding="utf-8") as file:
            traceback.print_exception(kind, error, trace, file=file)
    if QApplication.activeModalWidget() is None:
        window.files.keep_copy()
        detail = f"Your work is still open, and a recovery copy is kept. The details are in {log}."
        QTimer.singleShot(0, window, lambda: ask.tell("Something went wrong inside Pressframe.", detail))


def settle(window: Window) -> None:
    """Return once everything is solved and drawn."""
    for _ in range(3):
        QApplication.processEvents()
        while window.session.busy:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def run(file: str | None, screenshot: str | None) -> int:
    app = application()
    example = read(file if file and screenshot else resources.examples()[0])
    window = Window()
    if file and not screenshot:
        window.files.open(Path(file))
    if window.files.path is None:
        window.files.start(example)
    if screenshot:
        window.resize(1366, 768)
        window.reset_layout()
    window.show()
    if screenshot:
        settle(window)
        picture = QBuffer()
        window.grab().save(picture, "PNG")
        write_atomically(Path(screenshot), bytes(picture.data().data()))
        if (problem := window.session.solution.problem) and window.session.network.loads:
            raise problem.in_file(file)
        return 0
    sys.excepthook = partial(_on_error, window)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    QTimer.singleShot(0, window, window.files.offer_recovery)
    return app.exec()
