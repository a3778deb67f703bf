"""Vega, Vega-Lite and vega-embed as one script."""

NAME = "vega.js"


def script() -> str:
    import vl_convert

    return vl_convert.javascript_bundle("window.vegaEmbed = vegaEmbed;")
