# make            build/lcdsim, build/lcdsim-view and liblcdsim; installs nothing
# make demo       replay a generated capture that has a bug in it
# make test       the unit, end-to-end and scenario tests
# make lint       formatting, clang-tidy, cppcheck and strict warnings
# make fuzz       every fuzz target, for FUZZ_SECONDS each
# make bench      speed and memory beside the peers
# make pictures   the pictures in the README and the manual
# make install    into PREFIX (/usr/local) under DESTDIR; also uninstall, dist and deb
#
# HEADLESS=1      leave out the viewer, and with it SDL
# NO_INSTALL=1    name missing packages instead of installing them
# SANITIZE=LIST   build with -fsanitize=LIST; give it its own BUILD folder

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
FUZZ_SECONDS ?= 300
JOBS ?= $(shell nproc 2>/dev/null || echo 2)

.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory
quiet = $(if $(V),,@printf '  %-4s %s\n' $(1) $@;)
# Uses every core, unless the caller chose a number of jobs.
in_parallel = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

# Sources

find = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

GENERATED := $(patsubst fonts/%.txt,$(BUILD)/gen/font_%.c,$(wildcard fonts/*.txt)) \
             $(BUILD)/gen/modules.c $(BUILD)/gen/demos.c
CLI_SOURCES := $(call find,frontends/cli,*.c)
WINDOW_SOURCES := $(call find,frontends/viewer/sdl,*.c)
SOURCES := $(call find,sim models frontends,*.c)
SHARED_SOURCES := $(filter-out $(CLI_SOURCES) $(WINDOW_SOURCES),$(SOURCES)) $(GENERATED)
SUPPORT_SOURCES := $(call find,tests/support,*.c)
UNIT_SOURCES := $(call find,tests/unit,*.c)
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/*.c))
BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
C_FILES := $(call find,sim models frontends fonts tests docs,*.[ch])

ARCHIVE := $(BUILD)/obj/shared.a
PROGRAMS := $(BUILD)/lcdsim $(if $(HEADLESS),,$(BUILD)/lcdsim-view)
LIBRARY_SOURCES := $(call find,frontends/library,*.c)
SONAME := liblcdsim.so.0
LIBRARY_FILES := $(addprefix $(BUILD)/,liblcdsim.a liblcdsim.so $(SONAME))
NEEDS := core $(if $(HEADLESS),,viewer)

# Flags

pkg_config = $(shell pkg-config $(1) 2>/dev/null)
PACKAGES := glib-2.0 libcjson libisal cairo
LIBRARY_PACKAGES := glib-2.0 libcjson
SYSTEM_INCLUDES := $(patsubst -I%,-isystem %,$(call pkg_config,--cflags $(PACKAGES)) \
                   $(call pkg_config,--cflags-only-I sdl2))
LIBRARIES := $(call pkg_config,--libs $(PACKAGES)) -ldeflate -lm -pthread

WARNINGS := -Wall -Wextra
STRICT_WARNINGS := -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
SANITIZER := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
# GLib's own allocator would hide leaks from the sanitizers, and look like a race to them.
ifdef SANITIZE
export G_SLICE := always-malloc
export LSAN_OPTIONS := suppressions=$(CURDIR)/tests/support/leaks.supp:print_suppressions=0
endif
SOURCE_FLAGS := -std=c11 -D_GNU_SOURCE -DLCDSIM_VERSION='"$(VERSION)"' -I. -Ifrontends/library \
                $(SYSTEM_INCLUDES) -Wno-missing-field-initializers
COMPILE = $(CC) $(WARNINGS) $(SOURCE_FLAGS) -fPIC -fvisibility=hidden $(SANITIZER) $(CPPFLAGS) \
          $(CFLAGS)
LINK = $(call quiet,LD) $(CC) $(SANITIZER) $(CFLAGS) $(LDFLAGS) -Wl,--as-needed -o $@ $^

# Building

.PHONY: all packages clean
all: $(PROGRAMS) $(LIBRARY_FILES)

packages:
	@CC='$(CC)' .ci/packages check $(NEEDS)

$(call objects,$(SOURCES)): WARNINGS += $(STRICT_WARNINGS)

$(BUILD)/obj/%.o: %.c | packages
	@mkdir -p $(@D)
	$(call quiet,CC) $(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/gen/font_%.c: fonts/%.txt fonts/to_table.awk
	@mkdir -p $(@D)
	$(call quiet,GEN) awk -v name=$* -f fonts/to_table.awk $< > $@

$(BUILD)/gen/modules.c: $(sort $(wildcard models/modules/*.json))
$(BUILD)/gen/demos.c: $(sort $(wildcard scenarios/demos/*.json))
$(BUILD)/gen/modules.c $(BUILD)/gen/demos.c: $(BUILD)/gen/%.c: models/embed.sh
	@mkdir -p $(@D)
	$(call quiet,GEN) models/embed.sh embedded_$* $(filter %.json,$^) > $@

$(ARCHIVE): $(call objects,$(SHARED_SOURCES))
	$(call quiet,AR) rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/lcdsim: $(call objects,$(CLI_SOURCES)) $(ARCHIVE)
	$(LINK) $(LIBRARIES)

$(BUILD)/lcdsim-view: $(call objects,$(WINDOW_SOURCES)) $(ARCHIVE)
	$(LINK) $(LIBRARIES) $(call pkg_config,--libs sdl2)

# The library is one object with just the code that it needs, and no global name but lcdsim_*.
# Names can be hidden only in machine code, so GCC must finish any link-time optimisation here.
finish_lto = $(if $(filter -flto%,$(CFLAGS)),$(if $(findstring clang,$(CC)),,-flinker-output=nolto-rel))
$(BUILD)/obj/liblcdsim.o: $(call objects,$(LIBRARY_SOURCES)) $(ARCHIVE)
	$(call quiet,LD) $(CC) $(CFLAGS) $(finish_lto) -r -nostdlib -o $@ $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='lcdsim_*' $@

$(BUILD)/liblcdsim.a: $(BUILD)/obj/liblcdsim.o
	$(call quiet,AR) rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/$(SONAME): $(BUILD)/obj/liblcdsim.o
	$(LINK) -shared -Wl,-soname,$(SONAME) $(call pkg_config,--libs $(LIBRARY_PACKAGES)) -lm -pthread

$(BUILD)/liblcdsim.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

clean:
	rm -rf $(BUILD)

-include $(call find,$(BUILD)/obj,*.d)

include frontends/packaging/packaging.mk

# Trying and testing

.PHONY: demo test unit-tests e2e-tests scenario-tests thread-tests threads-under-test
.PHONY: fuzz fuzzers bench benchmarks pictures

demo:
	@.ci/packages install core
	@$(MAKE) $(in_parallel) HEADLESS=1 $(BUILD)/lcdsim
	@$(BUILD)/lcdsim test scenarios/demos/short-wait.json --vcd $(BUILD)/demo.vcd > /dev/null
	@printf '\n$$ %s\n\n' '$(BUILD)/lcdsim replay $(BUILD)/demo.vcd'
	@$(BUILD)/lcdsim replay $(BUILD)/demo.vcd; test $$? -eq 1

test:
	@.ci/packages install $(NEEDS) test
	@$(MAKE) $(in_parallel) all $(BUILD)/tests/unit-tests
	@$(MAKE) -j1 unit-tests scenario-tests e2e-tests

$(BUILD)/tests/unit-tests: $(call objects,$(UNIT_SOURCES) $(SUPPORT_SOURCES)) $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK) $(LIBRARIES) $(call pkg_config,--libs check)

# CK_RUN_SUITE=NAME runs only tests/unit/.../NAME.c.
unit-tests: $(BUILD)/tests/unit-tests
	@$<

scenario-tests: $(BUILD)/lcdsim
	@$< test scenarios

# ONLY=NAME runs only tests/e2e/test_NAME.py.
e2e-tests: all
	@BUILD=$(abspath $(BUILD)) HEADLESS=$(HEADLESS) SANITIZE=$(SANITIZE) \
	    python3 -B -m unittest discover -s tests/e2e -p 'test_$(or $(ONLY),*).py'

# The readers and the viewer's loader, then the archive's workers and the scenario runner's jobs.
# ThreadSanitizer needs a fixed address layout on recent kernels, where the system allows that.
THREADED_SUITES := capture_csv capture_pipe capture_vcd library viewer_files
fixed_layout = $(shell setarch -R true 2>/dev/null && echo setarch -R)
thread-tests:
	@$(MAKE) $(in_parallel) threads-under-test BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O1 -g'

threads-under-test: $(BUILD)/lcdsim $(BUILD)/tests/unit-tests
	@for suite in $(THREADED_SUITES); do \
	    CK_RUN_SUITE=$$suite $(fixed_layout) $(BUILD)/tests/unit-tests || exit 1; done
	@$(fixed_layout) $(BUILD)/lcdsim test scenarios --jobs 4
	@BUILD=$(abspath $(BUILD)) SANITIZE=$(SANITIZE) $(fixed_layout) \
	    python3 -B -m unittest discover -s tests/e2e -p test_formats.py

$(FUZZERS): $(BUILD)/%: $(BUILD)/obj/%.o $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK) -fsanitize=fuzzer $(LIBRARIES)

fuzzers: $(FUZZERS)

fuzz:
	@.ci/packages install core fuzz
	@$(MAKE) $(in_parallel) $(BUILD)/lcdsim HEADLESS=1
	@$(MAKE) $(in_parallel) fuzzers HEADLESS=1 BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' \
	    SANITIZE=fuzzer-no-link,address,undefined
	@tests/fuzz/run $(BUILD) $(FUZZ_SECONDS) $(ONLY)

$(BENCHMARKS): $(BUILD)/%: $(BUILD)/obj/%.o $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK) $(LIBRARIES)

benchmarks: $(BENCHMARKS)

bench:
	@.ci/packages install $(NEEDS) bench
	@$(MAKE) $(in_parallel) all benchmarks
	@tests/bench/run $(BUILD)

pictures:
	@.ci/packages install core viewer test
	@$(MAKE) $(in_parallel) all
	@docs/pictures/regenerate $(BUILD)

# Linting. A stamp for each file, so that a second run checks only what changed.

.PHONY: lint format

$(BUILD)/lint/%.c.ok: %.c $(BUILD)/obj/%.o .clang-tidy
	@mkdir -p $(@D)
	$(call quiet,LINT) clang-tidy --quiet $< -- $(SOURCE_FLAGS) 2> $@.log || { cat $@.log; exit 1; }
	@$(if $(filter $<,$(SOURCES)),$(COMPILE) $(STRICT_WARNINGS) -Werror -fsyntax-only $<)
	@$(if $(filter $<,$(SOURCES)),cppcheck --quiet --error-exitcode=1 --std=c11 --inline-suppr \
	    --enable=warning$(comma)performance$(comma)portability --library=gtk --library=posix \
	    -DLCDSIM_VERSION='""' -I. $<)
	@touch $@

comma := ,

# ONLY='PREFIX...' lints only the files whose paths start so.
LINTED := $(if $(ONLY),$(filter $(addsuffix %,$(ONLY)),$(C_FILES)),$(C_FILES))
lint: $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(LINTED)))
	@clang-format --dry-run --Werror $(LINTED)

format:
	@clang-format -i $(C_FILES)
