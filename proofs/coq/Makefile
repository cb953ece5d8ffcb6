# `make` checks every .v file below this folder, and `make Gains.vo` one file with what it needs.
# Coq reads long lists by recursion, so it gets all the stack that the system allows.

SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v' -not -path '*/.*')))
COQ_MAKE = ulimit -s "$$(ulimit -Hs)"; \
	coq_makefile -f _CoqProject $(SOURCES) -o Makefile.coq && $(MAKE) --no-print-directory -f Makefile.coq

.PHONY: all clean always

all:
	@+$(COQ_MAKE)

%.vo: always
	@+$(COQ_MAKE) $@

clean:
	@+$(COQ_MAKE) cleanall
	@rm -f Makefile.coq Makefile.coq.conf
