"""The words by which names and values are recognised.

A word suggests a role for a column. A column whose name is in none of these lists is judged by
what it holds, so a missing word costs a question and not a misreading.
"""

import re
import unicodedata

Words = frozenset[str]


def vocabulary(text: str) -> Words:
    return frozenset(text.split())


def words(name: object) -> Words:
    """The words of a name, without case or accents: "TimeToFailure (h)" has four."""
    plain = unicodedata.normalize("NFKD", str(name)).encode("ascii", "ignore").decode()
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", plain).lower()
    joined = re.sub(r"\b(no(?=\Wgo\b)|non(?=\Wconform))\W", r"\1", spaced)  # these negate nothing
    return frozenset(re.findall("[a-z]+", joined))


def listed(things: list[str], joint: str = "and", limit: int = 8) -> str:
    """The first few things, as a sentence lists them."""
    if len(things) > limit:
        things = [*things[: limit - 1], f"{len(things) - limit + 1:,} more"]
    *most, last = things
    return f"{', '.join(most)} {joint} {last}" if most else last


def is_negated(name: str) -> bool:
    """Whether a name is like "not failed" or "defect-free". "No. failed" is a count, and is not."""
    name = re.sub(r"(?i)\bno(\.| of\b)", "", name)
    return bool(words(name) & {"not", "no", "non", "never", "free", "without"})


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


# Names of columns.
TIMES = vocabulary(
    "time times life lives lifetime lifetimes ttf age duration hours hour hrs days cycles "
    "minutes seconds weeks months years start end "
    "revolutions miles km zeit lebensdauer temps duree tiempo"
)
# These name the times only where none of the above does.
OTHER_TIMES = vocabulary(
    "survival kilocycles megacycles kcycles stop futime stunden laufzeit zyklen heures horas ore"
)
SERIALS = vocabulary("serial sn seriennummer serie barcode")
ITEMS = SERIALS | vocabulary(
    "item unit sample specimen device part piece subject dut probe prufling"
)
IDENTIFIERS = SERIALS | {"id", "nr"}
LOTS = vocabulary("lot batch los lote")
SOURCES = vocabulary("supplier vendor manufacturer product characteristic feature parameter")
LABELS = (
    ITEMS | IDENTIFIERS | LOTS | vocabulary("no number path index rig row obs rownames unnamed")
)
CLIMATE = vocabulary(
    "ambient temp temperature temperatur temperatura celsius kelvin fahrenheit humidity rh"
)
STEPS = vocabulary("step trial attempt")
CONDITIONS = vocabulary(
    "shift operator inspector technician tester prufer supplier line machine cavity date "
    "bench station position slot socket channel chamber fixture site"
).union(CLIMATE, STEPS)
# These name a person only as a whole heading: "Tech check" and "Rejected by" may hold results.
PEOPLE = {"insp", "tech", "engineer", "checked by", "inspected by", "measured by", "tested by"}
STRESSES = vocabulary("volt volts voltage kilovolts kv stress load pressure hz rpm mpa")
LIMITS = vocabulary("limit lsl usl lcl ucl spec nominal target tolerance tol threshold")
NOTES = vocabulary("note notes comment comments remark remarks description bemerkung kommentar")
MODES = vocabulary("mode cause reason")
DEFECTS = vocabulary("defects flaws nonconformities")
BAD = vocabulary(
    "defective defectives failed fail failures fails reject rejects rejected nonconforming bad "
    "nok ng nogo nonconf"
)
GOOD = vocabulary("passed pass good ok accept accepted conforming go")
SIZES = vocabulary("size inspected tested checked sampled examined trials")
# The numbers of a plan, which some files repeat beside the results.
PLAN = vocabulary("stage ac re aql severity disposition")
STILL_ON_TEST = vocabulary("risk remaining running entering")
FILLERS = vocabulary("to in of at the per")

# Contents of cells.
TIME_UNITS = vocabulary("h hr hrs hours min minutes s sec seconds d days weeks months years")
UNITS = (TIME_UNITS - {"s"}) | vocabulary(
    "cycles kcycles kilocycles km miles mm in inch inches cm μm um nm mg g kg % °c °f v kv mpa "
    "ohm db pcs std"
)
MISSING = vocabulary("na n/a nan null none ? inf infinity")
GAPS = (MISSING - {"inf", "infinity", "?"}) | {"", '""', "*", ".", "-", "#n/a", "<na>"}
SUMMARIES = vocabulary(
    "total totals sum subtotal mean average avg xbar median min max minimum maximum range sd stdev "
    "stddev sigma cp cpk ppk summe"
)

FAILED = vocabulary(
    "f fail failed failure fault event dead died broken defective bad uncensored nok ng "
    "reject rejected nogo nonconforming notok exact ausfall ausgefallen nio"
)
SURVIVED = vocabulary(
    "c s p censored suspended suspension survived survivor running working alive ok pass passed "
    "good withdrawn removed rightcensored notfailed unfailed accept accepted go conforming "
    "runout right intact stillrunning nofailure susp cens censor zensiert io"
)
YES = vocabulary("1 true t yes y ja oui si wahr vrai ✓ ✔ √")
NO = vocabulary("0 false no n nein non falsch faux ✗ ✘ ✕")
STATUSES = FAILED | SURVIVED | YES | NO
