from tests.site.australia import australian_output  # noqa: F401
from tests.site.few_wards import few, few_output  # noqa: F401
