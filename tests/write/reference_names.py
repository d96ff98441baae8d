"""Version 1 of the names, one name at a time. It shares only the lists of words with filpc."""

import re
import zlib

from filpc.program.parts import Shape
from filpc.write.naming.reserved import RESERVED
from filpc.write.naming.spelling import ascii_word

SPLIT = (
    "neg pos neg_lo neg_hi pos_lo pos_hi is_pos is_neg neg_abs neg_ord pos_ord neg_cap pos_cap "
    "neg_def sign pick sos neg_sos pos_sos neg_use pos_use"
)
PARTS = {"PLAIN": "use", "PLAIN_NEGATIVE": "use", "POSITIVE": "lo hi ord", "NEGATIVE": "lo hi ord"}
PARTS |= {"CRISP_SPLIT": SPLIT, "SPLIT": SPLIT, "ROW": "le ge use"}
ENDINGS = set(re.split("[ _]", " ".join(PARTS.values()))) - {"is"}
SPELLED_RESERVED = [word for word in RESERVED if "_" in word]


def reference_stems(model, layout):
    kinds = [Shape(shape).name for shape in layout.shape] + ["ROW"] * (len(model.relation) + 1)
    rooms = [24 if "SPLIT" in kind else 28 for kind in kinds]
    spelled, words = spell(model, kinds)
    stems = list(map(shortened, spelled, rooms))
    keys = [hashed(stem.lower().replace("_", "\x7f")) for stem in stems + SPELLED_RESERVED]
    endings = {word.rpartition("_")[2].lower() for word in words if "_" in word}
    if len(set(keys)) == len(keys) and not endings & ENDINGS:
        return stems
    originals, taken, counters = {stem.lower() for stem in stems}, set(SPELLED_RESERVED), {}
    for owner, original in enumerate(stems):
        stem, ends = original, ["", *(f"_{part}" for part in PARTS[kinds[owner]].split())]
        while any(stem.lower() + end in taken for end in ends) or (
            stem != original and stem.lower() in originals
        ):
            counter = counters[original.lower()] = counters.get(original.lower(), 1) + 1
            stem = f"{original[: rooms[owner] - len(str(counter)) - 1]}_{counter}"
        taken.update(stem.lower() + end for end in ends)
        stems[owner] = stem
    return stems


def spell(model, kinds):
    variables = model.variables.catalog.families
    stems, words = [], []
    for prefix, families in (("v_", variables), ("r_", model.rows.families)):
        for family in filter(lambda family: family.size, families):
            name = word(family.name)
            stands_alone = not family.members and kinds[len(stems)].startswith(("PLAIN", "ROW"))
            if (
                (stands_alone and name.lower() in RESERVED)
                or (prefix == "r_" and family.name.lower() in [v.name.lower() for v in variables])
                or re.match(r"(?i)_|\d|e(\d|e|$)|inf|nan", name)
            ):
                name = prefix + name
            for at in range(family.size):
                own = ["_" + word(model.rows.labels.text(int(c[at]))) for c in family.members]
                stems.append(name + "".join(own) + (f"_{family.half}" if family.half else ""))
                words += own or stems[-1:]
    return [*stems, "one"], words


def word(text):
    text = ascii_word(text)
    return text if len(text) <= 40 else f"{text[:32]}{zlib.crc32(text.encode()):08x}"


def shortened(text, room):
    if len(text) <= room:
        return text
    digits = "0123456789abcdefghijklmnopqrstuvwxyz"
    return text[: room - 7] + "_" + "".join(digits[hashed(text) // 36**k % 36] for k in range(6))


def hashed(text):
    total = 0
    for at in range(0, len(text), 8):
        part = int.from_bytes(text[at : at + 8].encode(), "little")
        part = part * (0x9E3779B97F4A7C15 + at // 4) % 2**64
        total += (part ^ part >> 29) * 0xBF58476D1CE4E5B9
    return total % 2**64
