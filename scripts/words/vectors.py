"""Distils a sentence model into the small table of word vectors that src/words/meaning.cpp reads."""

import sys
import unicodedata
from pathlib import Path

import numpy as np
import xxhash
from numpy.typing import NDArray
from sentence_transformers import SentenceTransformer
from transformers import AutoTokenizer

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
# Their vocabularies serve as lists of the common words of English and of many other languages.
WORD_LISTS = ["google-bert/bert-base-uncased", "google-bert/bert-base-multilingual-cased"]
SIZE = 64  # Meaning::kSize


def folded(word: str) -> str:
    """As split_words spells it."""
    return "".join(c for c in unicodedata.normalize("NFD", word.casefold()) if not unicodedata.combining(c))


def common_words() -> dict[str, str]:
    """Each word of Latin letters, folded, with the spelling that the lists give first."""
    spellings = []
    for name in [*WORD_LISTS, MODEL]:
        ranks = AutoTokenizer.from_pretrained(name).get_vocab()
        tokens = sorted(ranks, key=ranks.__getitem__)
        # This tokenizer marks the start of a word, and the others its continuation.
        spellings += [token[1:] for token in tokens if token.startswith("▁")] if name == MODEL else tokens
    words: dict[str, str] = {}
    for spelling in spellings:
        word = folded(spelling)
        if len(word) > 1 and word.isascii() and word.isalpha():
            words.setdefault(word, spelling)
    return words


def shrunk(vectors: NDArray[np.float32]) -> NDArray[np.int8]:
    """The principal components, as directions in signed bytes."""
    centred = vectors.astype(np.float64) - vectors.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred).eigenvectors[:, : -SIZE - 1 : -1]
    axes *= np.sign(axes.sum(axis=0))  # An axis's sign is otherwise the solver's whim.
    short = centred @ axes
    short /= np.linalg.norm(short, axis=1, keepdims=True)
    result: NDArray[np.int8] = np.rint(short * 127 / np.abs(short).max()).astype(np.int8)
    return result


def main(output: Path) -> None:
    by_hash: dict[int, str] = {}
    for word, spelling in common_words().items():
        by_hash.setdefault(xxhash.xxh3_64_intdigest(word.encode()) & 0xFFFF_FFFF, spelling)
    hashes = sorted(by_hash)
    model = SentenceTransformer(MODEL, device="cpu")
    vectors = model.encode([by_hash[own] for own in hashes], batch_size=256, normalize_embeddings=True)
    output.write_bytes(np.array(hashes, dtype="<u4").tobytes() + shrunk(vectors).tobytes())
    print(f"{output}: {len(hashes):,} words")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
