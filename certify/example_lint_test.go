package certify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/satcert/satcert/certify"
)

func ExampleLint() {
	formula, err := certify.ReadFormula("../examples/espresso.uvl", certify.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	report, err := certify.Lint(context.Background(), formula)
	if err != nil {
		log.Fatal(err)
	}
	for _, dead := range report.Dead {
		fmt.Println(dead.Name, "is dead:")
		for _, rule := range dead.Because {
			fmt.Println(rule.Line, rule.Text)
		}
	}
	// Output:
	// OfficePack is dead:
	// 19 AutoFrother => DualBoiler
	// 20 Compact => !DualBoiler & !Grinder
	// 22 OfficePack => Compact & AutoFrother & Timer
}
