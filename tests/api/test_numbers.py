"""Lists of numbers go around jansson, which must change no value and no refusal."""
import json
import random

import numpy as np
import pytest

from .wire import assert_refused

START = '{"xi": 0.1, "q2_from": 4, "q2_to": 4, "encoding": "binary", "gpd": {"non_singlet": '


def with_list(items):
    return f"{START}[{items}]}}}}".encode()


def spellings(count):
    draw = random.Random(5)
    for _ in range(count):
        digits = "".join(draw.choices("0123456789", k=draw.choice([1, 5, 17, 18, 25, 400])))
        exponent = draw.choice(["", f"e{draw.randint(-330, 290)}", f"E+0{draw.randint(0, 9)}"])
        yield f"{draw.choice(['', '-'])}{draw.randint(0, 999)}.{digits}{exponent}"


HARD = ["9007199254740993", "9007199254740993.00000000000000000001", "1e23", "0e999", "-0", "1E2",
        "2.2250738585072011e-308", "4.9e-324", "123456789012345678901234567890"]


@pytest.mark.parametrize("texts", [HARD, [*HARD[:8], "1e-400"], list(spellings(2001))],
                         ids=["hard", "underflow", "random"])
def test_each_spelling_gives_the_nearest_double(api, texts):
    (result,) = api.served("/v1/evolve", with_list(" ,\r\n\t".join(texts)))["results"]
    assert np.array_equal(result["gpd"]["non_singlet"], [float(text) for text in texts])


@pytest.mark.parametrize("text", [
    "01", "-01", "1.", "1.e3", ".5", "-", "+1", "1e", "1e+", "0x10", "1e999", "-inf", "-NaN", "1 2",
    "1,", "1_0", "1.2.3", "1d3", "1\x0b", "1}", '1"'])
@pytest.mark.parametrize("before", ["", "0, 0,\n0, "])
def test_what_json_forbids_is_refused_at_its_line(api, before, text):
    body = with_list(before + text + ", 0")
    reply = api.post("/v1/evolve", body)
    assert_refused(reply, 400, "invalid_json", "")
    assert reply.json["line"] == before.count("\n") + 1


def test_a_fault_after_a_list_keeps_its_place(api):
    reply = api.post("/v1/evolve", f'{START}[1,\n2,\n3]}}, oops}}'.encode())
    assert (reply.json["line"], reply.json["column"]) == (3, 9)


@pytest.mark.parametrize("item, came", [
    ('"]"', 'the text "]"'), ('"\\"]["', 'the text ""]["'), ("[1]", "a list of 1"),
    ("null", "null"), ('{"a": [2]}', "an object")])
def test_a_list_that_starts_with_a_number_may_go_on_otherwise(api, item, came):
    assert_refused(api.post("/v1/evolve", with_list(f"0, 0, {item}, 0, 0, 0, 0, 0, 0")), 422,
                   "bad_value", "/gpd/non_singlet/2", came)


@pytest.mark.parametrize("text", ["[1, 2]", "a\\", 'a"[1]', '\\"[1'])
def test_a_list_inside_a_text_stays_text(api, text):
    body = json.dumps({"xi": 0.1, "spin": text, "q2_from": 4, "q2_to": [5, 6]}).encode()
    assert_refused(api.post("/v1/evolve", body), 422, "bad_value", "/spin", f'"{text}"')
