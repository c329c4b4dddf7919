"""The date that files carry. The clock is never read, so the same command gives the same bytes."""

import os
import re
from datetime import UTC, datetime

from coursework.errors import InputError

# The first day that a ZIP archive can record, for the formats that must have a date.
EARLIEST = datetime(1980, 1, 1, tzinfo=UTC)


def source_date() -> datetime | None:
    """As reproducible-builds.org defines SOURCE_DATE_EPOCH."""
    seconds = os.environ.get("SOURCE_DATE_EPOCH", "")
    if seconds and not re.fullmatch(r"[0-9]{1,10}", seconds):
        raise InputError(f'SOURCE_DATE_EPOCH: "{seconds:.40}" is not a whole number of seconds since 1970')
    return datetime.fromtimestamp(int(seconds), UTC) if seconds else None
