package layer

// Keyword starts each comment in which satcert convert writes a part of the layer.
// docs/format/translation.md specifies them.
const Keyword = "c satcert/1 "

// The forms of what follows the keyword, for both fmt.Fprintf and fmt.Sscanf. A reader
// ignores any text after a form, so a form can gain a field at its end.
const (
	SourceForm  = "source %s %q variables %d helpers %d rules %d digest %s"
	FileForm    = "file %q"
	NameForm    = "name %d %q"
	AliasForm   = "alias %d %q"
	HelperForm  = "helper %d"
	FeatureForm = "feature %d line %d parent %d group %d mandatory %t abstract %t"
	RuleForm    = "rule %d %s line %d number %d helpers %d clauses %d %q"
	OwnerForm   = "of %d"

	// HiddenField follows the FeatureForm of a feature that is marked as hidden.
	HiddenField = " hidden true"
)
