package classes

import "github.com/satcert/satcert/internal/classifying/engine"

// DefaultBudget is the steps that deciding one class may take: a few seconds.
const DefaultBudget = engine.DefaultBudget

// ErrBudget says that a prover ran out of steps.
var ErrBudget = engine.ErrBudget

// NotInClass is the error for a formula outside the class asked for. Its field
// Verdict holds the witness, and Reason holds that in words.
type NotInClass = engine.NotInClass

// EnumerateOptions is the same type as certify.EnumerateOptions.
type EnumerateOptions = engine.EnumerateOptions

// A Plan says how an enumeration goes: the Class entered at the root, if any, the
// Delay that it guarantees, and the Backdoor variables that are split on first.
type Plan = engine.Plan

// A Summary is what an enumeration's end line says: its End, and how many Models.
type Summary = engine.Summary

// SolveOptions is the same type as certify.SolveOptions.
type SolveOptions = engine.SolveOptions

// A Method is a way to decide satisfiability.
type Method = engine.Method

// The methods. MethodAuto uses the classes that settle satisfiability, and learns clauses
// elsewhere. MethodDavisPutnam is Rauzy's procedure. MethodDeficiency takes 2^k times a
// polynomial, for the maximum deficiency k.
const (
	MethodAuto        = engine.MethodAuto
	MethodDavisPutnam = engine.MethodDavisPutnam
	MethodDeficiency  = engine.MethodDeficiency
)

// A Heuristic is how the Davis–Putnam method chooses a variable.
type Heuristic = engine.Heuristic

// The heuristics of Rauzy's paper.
const (
	HeuristicBimo = engine.HeuristicBimo
	HeuristicFfis = engine.HeuristicFfis
)
