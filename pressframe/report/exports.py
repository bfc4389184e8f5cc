"""A figure or a drawing as the bytes of a file. The libraries for it load only when they are needed."""

from dataclasses import dataclass

from pressframe.report.columns import as_csv, figure_columns
from pressframe.report.figure import Figure
from pressframe.report.shapes import Drawing

PICTURE_FORMATS = {"png": "PNG picture", "svg": "SVG picture", "pdf": "PDF picture"}
DATA_FORMATS = {"csv": "CSV data", "csv;": "CSV data, with decimal commas", "xlsx": "Excel data"}


@dataclass(frozen=True)
class Paper:
    width_mm: float = 170
    height_mm: float = 130
    dpi: float = 200
    font_pt: float = 8
    colour: bool = True
    titled: bool = True


def exported(picture: Figure | Drawing, kind: str, paper: Paper) -> bytes:
    """`kind` is one of the formats, or tsv for the clipboard; a closing semicolon asks for decimal commas."""
    if kind in PICTURE_FORMATS or not isinstance(picture, Figure):
        from pressframe.report.paper import rendered

        return rendered(picture, kind, paper)
    if kind == "xlsx":
        from pressframe.report.writers.excel import columns_workbook

        return columns_workbook(figure_columns(picture))
    return as_csv(figure_columns(picture), kind.endswith(";"), tabs=kind.startswith("tsv"))
