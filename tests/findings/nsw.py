"""New South Wales by an independent implementation, for 2-4 seats and for 5-15."""

EXPECTED = {
    "elections": [579, 325],
    "psc_rules_out": [406, 323],
    "result_optimal": [481, 136],
    "sntv_optimal": [326, 161],
    "result_failures": [0, 0],
    "sntv_failures": [5, 60],
}
