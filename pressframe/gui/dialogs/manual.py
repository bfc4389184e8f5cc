"""The manual, read from the pages that ship with the program."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from pressframe import resources
from pressframe.gui.widgets import Choice, column, label, row
from pressframe.version import __version__


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource:
            return super().loadResource(kind, name)
        picture = QImage(str(resources.manual() / QUrl(name).path()))
        ratio = self.devicePixelRatioF()
        picture = picture.scaledToWidth(
            round(min(picture.width(), 840) * ratio), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(ratio)
        return picture


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Pressframe manual")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(900, 660)
        pages = sorted(resources.manual().glob("*.md"), key=lambda page: (page.stem != "tutorial", page.stem))
        self.browser = _Browser(openExternalLinks=True)
        titles = {page: page.read_text("utf-8").partition("\n")[0].lstrip("# ") for page in pages}
        self._page = Choice("Page", lambda page: self.browser.setSource(QUrl.fromLocalFile(page)), titles)
        self.browser.setSource(QUrl.fromLocalFile(pages[0]))
        self.setLayout(
            column(
                row(self._page, None, label(f"Pressframe {__version__}", role="hint")), self.browser, margin=6
            )
        )
