"""python.py autohull|isl: a thousand small questions, each on a new set. It prints their time, and the answers.

isl is called through ctypes, and does no more than it must: it gives no witness, and frees nothing.
"""

import ctypes
import random
import sys
import time


def draw(rng):
    """Return a question, with the text of its set, a linear term, a second set and a point."""
    names = ["x", "y", "z"][: rng.choice([2, 2, 3])]
    space = f"[{', '.join(names)}]"

    def term():
        return " + ".join(f"{rng.choice([-5, -3, -2, -1, 1, 2, 3, 4, 7])}*{x}" for x in names).replace("+ -", "- ")

    def rows(count):
        return [f"{term()} <= {rng.randint(0, 40)}" for _ in range(count)]

    conjuncts = [f"0 <= {x} <= {rng.randint(5, 20)}" for x in names] + rows(rng.randint(1, 3))
    match rng.randrange(4):
        case 0:
            conjuncts.append(f"({' + '.join(names)}) mod {rng.randint(2, 5)} = 1")
        case 1:
            conjuncts.append(f"({' or '.join(rows(2))})")
    text, other = (f"{{ {space} : {' and '.join(each)} }}" for each in (conjuncts, rows(1)))
    kind = rng.choice(["sat", "maximize", "subset", "count", "contains"])
    return kind, text, space, term(), other, [rng.randint(0, 6) for _ in names]


def ours():
    import autohull

    def answer(kind, text, _, term, other, point):
        s = autohull.Set(text)
        match kind:
            case "sat":
                return bool(s)
            case "maximize":
                return s.maximize(term).value
            case "subset":
                return s <= other
            case "count":
                return s.count()
        return point in s

    return answer


def theirs():
    library = ctypes.CDLL("libisl.so.23")

    def bind(name, count, result=ctypes.c_void_p):
        function = getattr(library, "isl_" + name)
        function.argtypes, function.restype = [ctypes.c_void_p] * count, result
        return function

    context = bind("ctx_alloc", 0)()
    read_set, read_term = bind("set_read_from_str", 2), bind("aff_read_from_str", 2)
    is_empty, is_subset = bind("set_is_empty", 1, ctypes.c_int), bind("set_is_subset", 2, ctypes.c_int)
    maximum, count = bind("set_max_val", 2), bind("set_count_val", 1)
    is_nan, numerator = bind("val_is_nan", 1, ctypes.c_int), bind("val_get_num_si", 1, ctypes.c_long)

    def answer(kind, text, space, term, other, point):
        s = read_set(context, text.encode())
        match kind:
            case "sat":
                return not is_empty(s)
            case "maximize":
                value = maximum(s, read_term(context, f"{{ {space} -> [({term})] }}".encode()))
                return None if is_nan(value) else numerator(value)
            case "subset":
                return bool(is_subset(s, read_set(context, other.encode())))
            case "count":
                return numerator(count(s))
        return bool(is_subset(read_set(context, f"{{ {point} }}".encode()), s))

    return answer


if __name__ == "__main__":
    rng = random.Random(1)
    questions = [draw(rng) for _ in range(1000)]
    answer = {"autohull": ours, "isl": theirs}[sys.argv[1]]()
    start = time.perf_counter()
    answers = [answer(*question) for question in questions]
    print(f"\nquestions: {time.perf_counter() - start:.4f}s", file=sys.stderr)
    print(answers)
