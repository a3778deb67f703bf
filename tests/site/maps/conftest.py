from tests.site.few_wards import few, few_output  # noqa: F401
