package family

// The bounds keep every formula within what the DIMACS reader takes.
const (
	mostVariables = 100_000_000
	mostClauses   = 500_000_000
)

var clauseCount = Parameter{"m", "the number of clauses", 0, mostClauses}

var oneInput = []string{"F"}

func variableCount(least int) Parameter {
	return Parameter{"n", "the number of variables", least, mostVariables}
}

var families = []Family{
	{
		Name: "matched", Parameters: []Parameter{variableCount(3)}, Seeded: true, plan: matched,
		Summary: "n clauses, each with a variable of its own and two random others; names and order shuffled",
	},
	{
		Name: "uniform", Seeded: true, plan: uniform,
		Parameters: []Parameter{variableCount(1), clauseCount, {"k", "the length of a clause", 1, mostVariables}},
		Summary:    "m random clauses of k distinct variables",
	},
	{
		Name: "horn", Parameters: []Parameter{variableCount(3), clauseCount}, Seeded: true, plan: horn,
		Summary: "m random clauses of one positive and two negative literals",
	},
	{
		Name: "renamed-horn", Parameters: []Parameter{variableCount(3), clauseCount}, Seeded: true, plan: renamedHorn,
		Summary: "horn with random variables flipped, as in Rauzy's experiments",
	},
	{
		Name: "parity", Seeded: true, plan: parity,
		Parameters: []Parameter{variableCount(3), {"m", "the number of constraints", 0, mostClauses / 4}},
		Summary:    "m random parity constraints on three variables, four clauses each, that a hidden assignment satisfies",
	},
	{
		Name: "horn-ladder", Parameters: []Parameter{variableCount(2)}, Seeded: true, plan: hornLadder,
		Summary: "a Horn formula with two models, in which each cycle appears once the one before is merged; shuffled",
	},
	{
		Name: "horn-dead-chain", Parameters: []Parameter{variableCount(2)}, plan: hornDeadChain,
		Summary: "a chain of implications into a conflict: one model, and trying each variable in turn is quadratic",
	},
	{
		Name: "horn-mu-chain", Parameters: []Parameter{variableCount(1)}, plan: hornMinimalChain,
		Summary: "a chain of implications from true to false: Horn and minimally unsatisfiable, with deficiency 1",
	},
	{
		Name: "mu2", Parameters: []Parameter{variableCount(2)}, plan: deficiencyTwo,
		Summary: "the minimally unsatisfiable formula of deficiency 2 in which each literal occurs twice",
	},
	{
		Name: "mu-2cnf", Parameters: []Parameter{variableCount(2)}, plan: binaryCycle,
		Summary: "the minimally unsatisfiable 2-CNF in which each literal occurs twice, with deficiency n",
	},
	{
		Name: "pigeonhole", Parameters: []Parameter{{"h", "the number of holes", 1, 1000}}, plan: pigeonhole,
		Summary: "h+1 pigeons in h holes: unsatisfiable, and hard for resolution",
	},
	{
		Name: "padded-pigeonhole", Parameters: []Parameter{{"h", "the number of holes", 1, 44}}, plan: paddedPigeonhole,
		Summary: "pigeonhole with the same m new variables added to each of its m clauses: matched, with a hard formula inside",
	},
	{
		Name: "queens", Parameters: []Parameter{{"n", "the side of the board", 1, 200}}, plan: queens,
		Summary: "n queens that do not attack each other: a clause for each row and for each attacking pair of squares",
	},
	{
		Name: "latin", Parameters: []Parameter{{"n", "the order", 1, 100}}, plan: latin,
		Summary: "the Latin squares of order n: each cell has exactly one symbol, and each row and column has each symbol exactly once",
	},
	{
		Name: "rauzy-quadratic", Parameters: []Parameter{{"n", "the number of blocks", 1, mostVariables / 10}}, plan: rauzyQuadratic,
		Summary: "Rauzy's E_n of section 2.2: renamable Horn with 2^n models, and Davis-Putnam can take quadratic time to find one",
	},
	{
		Name: "rauzy-exponential", Parameters: []Parameter{{"n", "the number of equivalences", 1, mostVariables / 10}}, plan: rauzyExponential,
		Summary: "Rauzy's E_n of section 3.1: unsatisfiable 2-CNF, exponential for Davis-Putnam without model separation",
	},
	{
		Name: "matched-reduction", Inputs: oneInput, plan: matchedReduction,
		Summary: "Savický and Kučera's matched formula with 2^n(2^m - 1) more models than an input of n variables and m clauses",
	},
	{
		Name: "linear-reduction", Inputs: oneInput, plan: linearReduction,
		Summary: "Savický and Kučera's linearly satisfiable formula with one more model than a 3-CNF input",
	},
	{
		Name: "autarkies", Inputs: oneInput, plan: autarkies,
		Summary: "a model for each autarky of an input of n variables: v is true, n+v false, 2n+v unassigned",
	},
	{
		Name: "unsat-to-mu", Inputs: oneInput, plan: unsatisfiableToMU,
		Summary: "minimally unsatisfiable if the input is unsatisfiable, and otherwise satisfiable",
	},
	{
		Name: "sat-to-mu", Inputs: oneInput, plan: satisfiableToMU,
		Summary: "unsatisfiable, and minimally so exactly if the input is satisfiable",
	},
	{
		Name: "unsat-sat-to-mu", Inputs: []string{"F", "G"}, plan: pairToMU,
		Summary: "H(F,G): minimally unsatisfiable exactly if F is unsatisfiable and G is satisfiable",
	},
	{
		Name: "mu-extension", Inputs: oneInput, plan: minimalExtension,
		Summary: "the input and clauses against its models: minimally unsatisfiable exactly if no clause of the input follows from the others",
	},
	{
		Name: "homomorphisms", Inputs: []string{"H", "F"}, plan: homomorphisms,
		Summary: "a model for each map of H's literals that makes every clause of H a clause of F",
	},
	{
		Name: "representations", Inputs: []string{"H", "F"}, plan: representations,
		Summary: "a model for each homomorphism from H whose image is all of F",
	},
	{
		Name: "read-once", Inputs: oneInput, plan: readOnceRefutations,
		Summary: "a model for each resolution tree that refutes the input and uses no clause twice",
	},
	{
		Name: "nontrivial-autarkies", Inputs: oneInput, plan: nontrivialAutarkies,
		Summary: "a model for each autarky but the empty one, on the variables that occur; the minimal models are the minimal autarkies",
	},
	{
		Name: "polya", Inputs: oneInput, plan: polya,
		Summary: "a square 0/1 matrix with signs that make its determinant its permanent if any do, which is so exactly if it is balanced-lean",
	},
}
