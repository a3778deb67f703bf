"""Any text as ASCII that pdflatex sets without a package, whatever the document's encoding."""

import unicodedata

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega epsilon phi vartheta "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_SIGNS = (
    "leq geq neq approx sim equiv pm times div cdot infty in subset subseteq cup cap emptyset sum "
    "prod surd partial ell neg wedge vee forall exists to leftarrow leftrightarrow uparrow "
    "downarrow Rightarrow star star ast bullet dagger"
)
_LETTERS = "ss ae AE oe OE o O l L i S P pounds copyright dots textdegree texteuro"


def _commands(marks: str, names: str, form: str) -> dict[str, str]:
    return {mark: form % name for mark, name in zip(marks, names.split(), strict=True)}


_WRITTEN = (
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | _commands("\\~^<>|", "backslash asciitilde asciicircum less greater bar", r"\text%s{}")
    | {"[": "{[}", "*": "{*}"}  # Either would be read as part of the line break before it.
    | _commands("αβγδεζηθικλμνξοπρςστυφχψωϵϕϑΓΔΘΛΞΠΣΥΦΨΩ", _GREEK, r"$\%s$")
    | _commands("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "o A B E Z H I K M N O P T X", "%s")
    | _commands("’‘“”–—‐−⁄′", "' ` `` '' -- --- - $-$ / $'$", "%s")
    | _commands("≤≥≠≈∼≡±×÷·∞∈⊂⊆∪∩∅∑∏√∂ℓ¬∧∨∀∃→←↔↑↓⇒★⋆∗•†", _SIGNS, r"$\%s$")
    | _commands("ßæÆœŒøØłŁı§¶£©…°€", _LETTERS, r"{\%s}")
)
_ACCENTS = _commands(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
    "` ' ^ ~ = u . \" r H v d c",
    r"\%s",
)
_RAISED = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}


def escaped(text: str) -> str:
    """A character that the standard fonts lack is written as its code: (U+4E2D)."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(mark: str) -> str:
    if mark in _WRITTEN or (mark.isascii() and mark.isprintable()):
        return _WRITTEN.get(mark, mark)
    kind, *parts = unicodedata.decomposition(mark).split() or [""]
    if kind.startswith("<"):  # a form of other characters, such as ², ﬁ or ½
        plain = escaped(unicodedata.normalize("NFKC", mark))
        return f"{_RAISED[kind]}{{{plain}}}" if kind in _RAISED else plain
    if parts:  # a letter and its accent, which is dropped if the fonts lack it
        letter, accent = chr(int(kind, 16)), chr(int(parts[0], 16))
        if accent in _ACCENTS and letter.isascii() and letter.isalpha():
            return f"{_ACCENTS[accent]}{{{letter}}}"
        if letter.isalpha():
            return _character(letter)
    return f"(U+{ord(mark):04X})"
