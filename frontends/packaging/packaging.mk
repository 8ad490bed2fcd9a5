# make install, uninstall, dist and deb. The Makefile includes this.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

PACKAGING := frontends/packaging
RELEASE := lcdsim-$(VERSION)
MANUAL := $(filter-out %/regenerate,$(shell find README.md docs -type f 2>/dev/null))

.PHONY: install uninstall dist deb

# Programs find the library outside /usr through the path that pkg-config gives them.
fill_in = sed -e 's|@VERSION@|$(VERSION)|; s|@BINDIR@|$(BINDIR)|; s|@LIBDIR@|$(LIBDIR)|' \
    -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@DATADIR@|$(DATADIR)|' \
    -e 's|@RPATH@|$(if $(filter /usr,$(PREFIX)),, "-Wl$(comma)-rpath$(comma)$${libdir}")|' \
    -e 's|@LIBRARIES@|$(call pkg_config,--libs $(LIBRARY_PACKAGES))|' $(PACKAGING)/$(1).in

# Each puts a file in place or takes it away, so that install and uninstall share one list.
install_file = install -D -m $(1) $(2) '$(DESTDIR)$(3)'
install_filled = $(call fill_in,$(1)) | install -D -m 644 /dev/stdin '$(DESTDIR)$(2)/$(1)'
uninstall_file = rm -f '$(DESTDIR)$(3)'
uninstall_filled = rm -f '$(DESTDIR)$(2)/$(1)'

define core_files
$(call $(1)_file,755,$(BUILD)/lcdsim,$(BINDIR)/lcdsim)
$(call $(1)_file,644,$(BUILD)/$(SONAME),$(LIBDIR)/$(SONAME))
$(call $(1)_file,644,$(BUILD)/liblcdsim.a,$(LIBDIR)/liblcdsim.a)
$(call $(1)_file,644,frontends/library/lcdsim.h,$(INCLUDEDIR)/lcdsim.h)
$(call $(1)_filled,lcdsim.pc,$(LIBDIR)/pkgconfig)
$(call $(1)_file,644,$(BUILD)/lcdsim.1,$(DATADIR)/man/man1/lcdsim.1)
$(call $(1)_file,644,$(PACKAGING)/lcdsim.bash,$(DATADIR)/bash-completion/completions/lcdsim)
for page in $(MANUAL); do $(call $(1)_file,644,$$page,$(DATADIR)/doc/lcdsim/'$$page'); done
endef

define viewer_files
$(call $(1)_file,755,$(BUILD)/lcdsim-view,$(BINDIR)/lcdsim-view)
$(call $(1)_filled,lcdsim.desktop,$(DATADIR)/applications)
$(call $(1)_file,644,$(PACKAGING)/lcdsim.svg,$(DATADIR)/icons/hicolor/scalable/apps/lcdsim.svg)
endef

all: $(BUILD)/lcdsim.1

$(BUILD)/lcdsim.1: $(PACKAGING)/lcdsim.1.in $(PACKAGING)/man_page.awk $(PROGRAMS)
	$(call quiet,GEN) awk -v lcdsim=$(BUILD)/lcdsim -v version=$(VERSION) \
	    -f $(PACKAGING)/man_page.awk $< > $@

install: all
	@$(call core_files,install)
	@ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblcdsim.so'
	@$(if $(filter %-view,$(PROGRAMS)),$(call viewer_files,install))
	@echo 'Installed lcdsim $(VERSION) under $(DESTDIR)$(PREFIX)'

uninstall:
	@$(call core_files,uninstall)
	@$(call viewer_files,uninstall)
	@rm -f '$(DESTDIR)$(LIBDIR)/liblcdsim.so'
	@find '$(DESTDIR)$(DATADIR)/doc/lcdsim' -type d -empty -delete 2>/dev/null || true

# What git tracks; in an unpacked source package, the same top level.
TOP_LEVEL := Makefile README.md .ci .clang-format .clang-tidy .gitignore \
             docs fonts frontends models scenarios sim tests
list_sources = $(if $(wildcard .git),git ls-files -z,find $(wildcard $(TOP_LEVEL)) -type f -print0)
SOURCE_DATE_EPOCH ?= $(shell $(if $(wildcard .git),git log -1 --format=%ct,stat -c %Y Makefile))

dist:
	@mkdir -p $(BUILD)
	@$(list_sources) > $(BUILD)/sources
	@LC_ALL=C sort -z $(BUILD)/sources | tar --create --null --files-from=- --owner=0 --group=0 \
	    --numeric-owner --mode=go=rX --mtime=@$(SOURCE_DATE_EPOCH) --transform='s|^|$(RELEASE)/|S' \
	    --use-compress-program='gzip -9n' --file=$(BUILD)/$(RELEASE).tar.gz.part
	@mv $(BUILD)/$(RELEASE).tar.gz.part $(BUILD)/$(RELEASE).tar.gz
	@echo $(BUILD)/$(RELEASE).tar.gz

deb:
	@.ci/packages install $(NEEDS) deb
	@rm -rf $(BUILD)/deb
	@umask 022 && $(MAKE) $(in_parallel) install DESTDIR=$(BUILD)/deb/debian/lcdsim PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@SOURCE_DATE_EPOCH=$(SOURCE_DATE_EPOCH) $(PACKAGING)/make_deb $(BUILD) $(VERSION)
