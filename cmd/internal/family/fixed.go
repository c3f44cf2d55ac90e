package family

import "github.com/satcert/satcert/proofs/cnf"

// An emitter yields one clause, and reports whether more are wanted.
type emitter func(literals ...int) bool

// listed plans a formula that is written down clause by clause.
func listed(variables, clauses int, list func(emit emitter)) plan {
	return plan{variables: variables, clauses: clauses, all: func(yield func([]cnf.Literal) bool) {
		var clause []cnf.Literal
		wanted := true
		list(func(literals ...int) bool {
			clause = clause[:0]
			for _, l := range literals {
				clause = append(clause, cnf.Literal(l))
			}
			wanted = wanted && yield(clause)
			return wanted
		})
	}}
}

func (emit emitter) chain(length int) {
	for i := 1; i < length && emit(-i, i+1); i++ {
	}
}

func (emit emitter) equivalence(a, b int) bool { return emit(a, -b) && emit(-a, b) }

func hornDeadChain(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(n, n+1, func(emit emitter) {
		emit.chain(n)
		emit(-n, n-1)
		emit(-(n - 1), -n)
	}), nil
}

func hornMinimalChain(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(n, n+1, func(emit emitter) {
		emit(1)
		emit.chain(n)
		emit(-n)
	}), nil
}

func pigeonhole(request Request) (plan, error) {
	holes := request.Arguments[0]
	pigeons := holes + 1
	sits := func(pigeon, hole int) int { return pigeon*holes + hole + 1 }
	return listed(pigeons*holes, pigeons+holes*pigeons*holes/2, func(emit emitter) {
		for pigeon := range pigeons {
			emit(progression(sits(pigeon, 0), 1, holes)...)
		}
		for hole := range holes {
			for second := range pigeons {
				for first := range second {
					if !emit(-sits(first, hole), -sits(second, hole)) {
						return
					}
				}
			}
		}
	}), nil
}

// rauzyQuadratic numbers q(1) to q(n) first, which is the order that makes the
// bimo heuristic quadratic.
func rauzyQuadratic(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(7*n, 12*n-1, func(emit emitter) {
		for i, wanted := 1, true; i <= n && wanted; i++ {
			q, p, r, s, t, u, v := i, n+i, 2*n+i, 3*n+i, 4*n+i, 5*n+i, 6*n+i
			emit(-p, q)
			if i > 1 {
				emit(-(q - 1), p)
			}
			emit.equivalence(r, p)
			emit(q, -s)
			emit(q, -t)
			emit(-q, u)
			emit(-q, v)
			emit.equivalence(s, t)
			if i == n {
				v = -v
			}
			wanted = emit.equivalence(u, v)
		}
	}), nil
}

// rauzyExponential numbers p(1) to p(n) first and r and s last, so that bimo
// meets the conflict under every assignment of the equivalences.
func rauzyExponential(request Request) (plan, error) {
	n := request.Arguments[0]
	r, s := 2*n+1, 2*n+2
	return listed(2*n+2, 2*n+4, func(emit emitter) {
		for i := 1; i <= n && emit.equivalence(i, n+i); i++ {
		}
		emit(r, s)
		emit(-r, s)
		emit(r, -s)
		emit(-r, -s)
	}), nil
}
