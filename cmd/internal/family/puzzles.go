package family

// queens numbers the squares row by row.
func queens(request Request) (plan, error) {
	n := request.Arguments[0]
	onLines, onDiagonals := n*n*(n-1), n*(n-1)*(2*n-1)/3
	return listed(n*n, n+onLines+onDiagonals, func(emit emitter) {
		for row := range n {
			emit(progression(row*n+1, 1, n)...)
		}
		for first := range n * n {
			for second := first + 1; second < n*n; second++ {
				down, across := second/n-first/n, second%n-first%n
				attacks := down == 0 || across == 0 || down == across || down == -across
				if attacks && !emit(-first-1, -second-1) {
					return
				}
			}
		}
	}), nil
}

// latin has the variable (row·n + column)·n + symbol + 1, each counted from 0. Any two
// of the three leave exactly one value for the third.
func latin(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(n*n*n, 3*n*n*(1+n*(n-1)/2), func(emit emitter) {
		for _, stride := range []int{1, n, n * n} {
			for first := range n * n * n {
				if first/stride%n == 0 && !emit.exactlyOne(progression(first+1, stride, n)) {
					return
				}
			}
		}
	}), nil
}

func progression(first, stride, length int) []int {
	terms := make([]int, length)
	for index := range terms {
		terms[index] = first + index*stride
	}
	return terms
}

func (emit emitter) exactlyOne(variables []int) (wanted bool) {
	wanted = emit(variables...)
	for index, first := range variables {
		for _, second := range variables[index+1:] {
			wanted = emit(-first, -second)
		}
	}
	return wanted
}
