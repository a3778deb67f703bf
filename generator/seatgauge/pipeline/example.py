"""The election that the guide is worked on."""

from seatgauge.engine.compiled import uncompiled
from seatgauge.engine.results import result_blocks
from seatgauge.facts import EXAMPLES
from seatgauge.pipeline.analyses import tasks_of
from seatgauge.pipeline.tables import tabulate
from seatgauge.site.guide import view as guide
from seatgauge.site.shared.directory import Directory
from seatgauge.site.shared.render import Files
from seatgauge.sources.collections import LOADERS

_BUILT_IN = "thimbleshire_2024_ward1"


def guide_files(directory: Directory) -> Files:
    """On one of the site's elections; or, if none shows every step, on an invented one."""
    if guide.chosen(directory):
        return guide.files(directory)
    collections = [LOADERS[EXAMPLES]({}, [_BUILT_IN])]
    with uncompiled():
        results = [result_blocks(*task) for task in tasks_of(collections, 0)]
    return guide.files(directory, Directory(tabulate(collections, results, 0)))
