import json

import pytest

from tests.site.australia import australian_output  # noqa: F401
from tests.site.few_wards import few, few_output  # noqa: F401

SEARCH = """async ([texts, districts]) => {
  const { prepare, search } = await import("./finder-search.js");
  const index = prepare(await (await fetch("finder.json")).json());
  const results = [];
  for (const text of texts) {
    const result = await search(index, text, (district) => JSON.parse(districts[district]));
    results.push({ ...result, found: result.found.slice(0, 8) });
  }
  return JSON.stringify(results, (_, value) => value ?? null);
}"""


@pytest.fixture
def ask(visit):
    def answers(output, *texts):
        files = (output / "site/assets/postcodes").glob("*.json")
        districts = {path.stem: path.read_text("utf-8") for path in files}
        bare = visit(output, "assets/finder-search.js", drawn=False)  # No page need be drawn.
        found = bare.evaluate(SEARCH, [texts, districts])
        return dict(zip(texts, json.loads(found), strict=True))

    return answers
