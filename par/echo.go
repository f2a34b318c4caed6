package par

import "strings"

// Echo lists the settings as the dialect's LKH does, and ends with an empty line.
// Keywords that this LKH lacks come last, and only if the user gave them.
func (p *Params) Echo() string {
	var known, foreign strings.Builder
	for _, k := range p.keywords() {
		switch {
		case k.scope == inBoth, k.scope == inLKH3 && p.Dialect == Dialect3:
			known.WriteString(k.echo())
		case p.Given(k.name):
			foreign.WriteString(k.echo())
		}
	}
	return known.String() + foreign.String() + "\n"
}

func (k *keyword) echo() string {
	v := k.value
	if v.omitted != nil && v.omitted() {
		return ""
	}
	texts := v.texts()
	if len(texts) == 0 {
		return "# " + k.name + " =" + v.unset + "\n"
	}
	prefix := wordIf(v.commented != nil && v.commented(), "# ") + k.name + " = "
	return prefix + strings.Join(texts, "\n"+prefix) + "\n"
}
