"""Markdown -> the site, by MkDocs and Material, but a page at a time.

A page's HTML depends only on its Markdown and a small `Setting`, so any process can make it and a
later build can reuse it. What spans pages (links, search, the sitemap) is settled at the end.
"""
