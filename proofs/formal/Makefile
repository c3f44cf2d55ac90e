# Checks the proofs, and builds satcert-proved. It needs Coq 8.16 and OCaml 4.13.

PROOFS := Spec.v $(wildcard checker/*.v)
# In the order in which they use each other.
PROGRAM := $(addsuffix .ml,numbers dimacs json sha256 fields witnesses lines certificate runtime report main)
COQC := coqc -q -noglob -Q . Satcert
COQCHK := coqchk -silent -o -Q . Satcert

.PHONY: all recheck clean
.DELETE_ON_ERROR:

all: satcert-proved

# Coq works on copies in _build, so that all it writes stays there.
COPIES := $(addprefix _build/,$(notdir $(PROOFS)) Theorems.v)
.SECONDARY: $(COPIES)
vpath %.v checker
_build/%.v: %.v
	@mkdir -p _build
	@cp $< $@

_build/%.vo: _build/%.v
	cd _build && $(COQC) $*.v

# This also extracts proved.ml. Coq must say of each theorem that it rests on no assumption.
_build/Theorems.vo: _build/Theorems.v
	cd _build && $(COQC) Theorems.v > assumptions.txt
	sed -n 's/^Theorem .*/Closed under the global context/p' Theorems.v | diff - _build/assumptions.txt

# Coq's separate checker goes through the compiled proofs again, and lists whatever is taken for
# granted in them. That list must name nothing of ours.
_build/coqchk.txt: _build/Theorems.vo
	cd _build && $(COQCHK) $(patsubst _build/%.v,-norec Satcert.%,$(COPIES)) > coqchk.txt 2>&1 || { cat coqchk.txt; exit 1; }
	! grep 'Satcert\.' $@

# The same with every part of Coq's standard library that the proofs use. All four of its lists must be empty.
recheck: _build/Theorems.vo
	cd _build && $(COQCHK) Satcert.Theorems > recheck.txt 2>&1; code=$$?; cat recheck.txt; exit $$code
	test "$$(grep -c ': <none>$$' _build/recheck.txt)" = 4

satcert-proved: _build/coqchk.txt $(addprefix program/,$(PROGRAM))
	cp $(addprefix program/,$(PROGRAM)) _build
	cd _build && ocamlopt -inline 100 -w -a -c proved.mli proved.ml
	cd _build && ocamlopt -inline 100 -warn-error +a -o ../$@ unix.cmxa proved.cmx $(PROGRAM)

_build/dependencies: $(COPIES)
	cd _build && coqdep -Q . Satcert $(notdir $(COPIES)) | sed 's|[^ ]\{1,\}|_build/&|g' > dependencies

clean:
	rm -rf _build satcert-proved

ifneq ($(MAKECMDGOALS),clean)
-include _build/dependencies
endif
