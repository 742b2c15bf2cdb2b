"""A progress bar: tqdm's if that is installed, and otherwise one line on standard error."""

import sys
from typing import Any

from ._optional import optional


class Bar:
    """It appears at the first update, so a job that ends at once shows nothing."""

    def __init__(self, wanted: bool | None) -> None:
        watched = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._wanted = watched if wanted is None else wanted
        self._bar: Any = None
        self._written = False

    def show(self, fraction: float, text: str) -> None:
        if not self._wanted:
            return
        if self._bar is None and (tqdm := optional("tqdm.auto")):
            self._bar = tqdm.tqdm(total=100, leave=False, bar_format="{percentage:3.0f}% {bar} {elapsed} {desc}")
        if self._bar is None:
            filled = round(20 * fraction)
            print(f"\r{fraction:4.0%} [{'#' * filled:<20}] {text:<50}", end="", file=sys.stderr, flush=True)
            self._written = True
        else:
            self._bar.n = round(100 * fraction)
            self._bar.set_description_str(text)

    def show_job(self, job: dict[str, Any]) -> None:
        news = job.get("progress", {})
        bounds = f" [{float(news['lower']):.8g}, {float(news['upper']):.8g}]" if "lower" in news else ""
        self.show(news.get("fraction", 0), news.get("phase", job["status"]) + bounds)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        elif self._written:
            print(file=sys.stderr)
