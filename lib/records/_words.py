"""The words by which names and values are recognised."""

import re
import unicodedata

Words = frozenset[str]


def vocabulary(text: str) -> Words:
    return frozenset(text.split())


def words(name: object) -> Words:
    """The words of a name, without case or accents: "TimeToFailure (h)" has four."""
    plain = unicodedata.normalize("NFKD", str(name)).encode("ascii", "ignore").decode()
    return frozenset(re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).lower()))


LABELS = vocabulary("item unit sample specimen serial id no nr number path index sn lot batch rig")
UNITS = vocabulary("h hr hrs hours min minutes sec seconds d days cycles km miles mm in %")
MISSING = vocabulary("na n/a nan null none ? inf infinity")
SUMMARIES = vocabulary("total totals sum subtotal mean average avg median min max sd stdev summe")

FAILED = vocabulary("f fail failed failure event dead died broken defective bad uncensored nok ng")
SURVIVED = vocabulary(
    "c s p censored suspended suspension survived survivor running working alive ok pass passed "
    "good withdrawn removed rightcensored notfailed unfailed"
)
YES = vocabulary("1 true t yes y ja oui si wahr vrai")
NO = vocabulary("0 false no n nein non falsch faux")
