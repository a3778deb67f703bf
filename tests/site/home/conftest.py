import pytest

from tests.site.australia import australian_output  # noqa: F401
from tests.site.few_wards import few, few_output  # noqa: F401

SEARCH = """async (texts) => {
  const { prepare, search } = await import("./assets/finder-search.js");
  const load = async (name) => (await fetch(`assets/${name}.json`)).json();
  const index = prepare(await load("finder"));
  const results = [];
  for (const text of texts) {
    const result = await search(index, text, (district) => load(`postcodes/${district}`));
    results.push({ ...result, found: result.found.slice(0, 8) });
  }
  return results;
}"""


@pytest.fixture
def ask(visit):
    def answers(output, *texts):
        return dict(zip(texts, visit(output, "", drawn=False).evaluate(SEARCH, texts), strict=True))

    return answers
