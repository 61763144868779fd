# Short names for the usual work. Plain CMake builds the same; see docs/development.md.
SHARED ?= ../shared
VENV ?= .venv
PYTHON := $(VENV)/bin/python
# In the environment, so that the tests' own builds share the compiler cache too.
export CCACHE_NOHASHDIR := 1

.PHONY: all configure demo test test-engines test-corpus test-install test-bare floors accuracy lint format sanitize fuzz models word-vectors reader-model bench wheel package clean

all: configure
	cmake --build --preset release --target autoprep

configure:
	@scripts/install-packages.sh build
	cmake --preset release $(CMAKE_FLAGS) > /dev/null

demo: all
	build/autoprep predict data/bakery --format text

test: all $(VENV)/tests.installed
	cmake --build --preset release --target unit_tests
	ctest --test-dir build --output-on-failure
	$(PYTHON) -m pytest tests/cli

test-engines: all $(VENV)/tests.installed $(VENV)/scripts.installed $(VENV)/tests/engines.installed $(VENV)/dotnet
	@scripts/install-packages.sh engines
	$(PYTHON) -m pytest tests/engines

test-corpus: all $(VENV)/tests.installed $(VENV)/scripts.installed $(VENV)/tests/engines.installed $(VENV)/dotnet
	@scripts/install-packages.sh engines
	$(PYTHON) -m pytest tests/engines --numprocesses 2 --corpus $(SHARED)/corpus

test-install: all $(VENV)/tests.installed $(VENV)/scripts/bundle.installed
	@scripts/install-packages.sh package
	$(PYTHON) -m pytest tests/install

# Needs root, and Debian's mirror.
test-bare: all $(VENV)/tests.installed $(VENV)/scripts/bundle.installed
	@scripts/install-packages.sh package bare
	$(PYTHON) -m pytest tests/bare

floors: all
	python3 scripts/floors.py build/autoprep $(SHARED)

accuracy: all
	python3 scripts/accuracy.py build/autoprep $(SHARED)

CXX_FILES = $(shell find include src tests -name '*.[ch]pp')

lint: configure $(VENV)/tests.installed $(VENV)/scripts.installed
	@scripts/install-packages.sh lint
	@clang-format --dry-run --Werror $(CXX_FILES)
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy bench integrations scripts src/export/python
	scripts/tidy.sh build

format: $(VENV)/scripts.installed
	@clang-format -i $(CXX_FILES)
	$(PYTHON) -m ruff format .

sanitize: $(VENV)/tests.installed
	@scripts/install-packages.sh build
	cmake --preset sanitize > /dev/null
	cmake --build --preset sanitize --target autoprep unit_tests
	ctest --test-dir build-sanitize --output-on-failure
	AUTOPREP=build-sanitize/autoprep $(PYTHON) -m pytest tests/cli

fuzz:
	@scripts/install-packages.sh build fuzz
	scripts/fuzz.sh

# Trains, then builds again to embed the result.
models: all
	build/autoprep train $(addprefix $(SHARED)/corpus/,train wild/train databases/train) -o models
	$(MAKE) all

# The other models lean on these, so `make models` has to follow.
word-vectors: $(VENV)/scripts/words.installed
	$(PYTHON) scripts/words/vectors.py models/words/vectors.bin

reader-model: configure
	cmake --build --preset release --target train_reader
	build/train_reader models/reader $(addprefix $(SHARED)/corpus/,layouts/train train databases/train)
	$(MAKE) all

bench: all $(VENV)/bench.installed
	@scripts/install-packages.sh bench
	$(PYTHON) bench/run.py $(BENCH_FLAGS)

wheel: all $(VENV)/scripts/bundle.installed
	@scripts/install-packages.sh package
	$(PYTHON) scripts/bundle/bundle.py wheel build build

package: all
	@scripts/install-packages.sh package
	cd build && cpack
	python3 scripts/bundle/bundle.py tarball build build

clean:
	rm -rf build build-sanitize build-fuzz $(VENV)

# Debian has no .NET runtime, so it comes from conda-forge unless DOTNET_ROOT names one.
$(VENV)/dotnet: | $(VENV)/tests.installed
	@test -n "$$DOTNET_ROOT" || command -v micromamba > /dev/null || \
	  { echo "The Power BI tests need .NET 9 or later. Set DOTNET_ROOT to it, or install micromamba."; exit 1; }
	test -n "$$DOTNET_ROOT" || micromamba create --quiet --yes --prefix $(abspath $@) --channel conda-forge dotnet-runtime=10.0

$(VENV)/%.installed: %/requirements.txt
	@scripts/install-packages.sh test
	test -x $(PYTHON) || python3 -m venv $(VENV)
	$(PYTHON) -m pip install --quiet --disable-pip-version-check -r $<
	@mkdir -p $(@D) && touch $@
