// Package search is an incremental clause-learning solver that justifies every
// clause it learns with the hints of an LRAT proof.
//
// # Invariants
//
// These hold between calls, and at each conflict. invariants_test.go checks them.
//
// Trail. The true literals are exactly those on the trail, each once, and their
// negations are the false ones. A variable's level is that of its place there.
//
// Reasons. Above level 0, a literal has no reason exactly if it opens its level. A
// reason is a live clause that holds the literal, and whose other literals became
// false earlier. So hints can follow the trail, and a reduction must keep reasons.
//
// Assumptions. Level i+1 belongs to assumption i, which is true from there on. A
// lemma keeps the assumptions that it rests on as literals, so it follows from the
// formula alone and outlives the call.
//
// Watches. A clause of two literals or more is on the lists of its first two, once
// each, and on no other. A watch's blocker is a literal of its clause, and its flag
// is set exactly if the clause is binary.
//
// Order. No unassigned variable can be missed: in the focused mode none is ahead of
// the queue's cursor, and in the stable mode each is in the heap.
//
// Two more hold between calls, until the formula is refuted.
//
// Propagation. Once the whole trail is propagated, a clause with a false watched
// literal has a true one. So a full trail is a model.
//
// Marks. Analysis and reduction share the marks, and leave none set.
package search
