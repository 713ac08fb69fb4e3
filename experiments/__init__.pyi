from .analysis.pipeline import analyze
from .analysis.verdict import Verdict
from .present.report.export import write_export
from .present.report.writer import write_report

__version__: str

__all__ = ["Verdict", "analyze", "write_export", "write_report"]
