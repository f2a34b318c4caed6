package api

import (
	"go/types"
	"strings"
)

// reach collects the declarations that a user can meet: the exported ones, and the module's types that they mention,
// even if those are unexported or internal.
type reach struct {
	module  string
	objects map[types.Object]bool
}

func (r *reach) object(object types.Object) {
	pkg := object.Pkg()
	if pkg == nil || r.objects[object] || !strings.HasPrefix(pkg.Path()+"/", r.module+"/") {
		return
	}
	r.objects[object] = true
	r.mention(object.Type())
	if _, isType := object.(*types.TypeName); !isType {
		return
	}
	switch t := object.Type().(type) {
	case *types.Alias:
		r.constraints(t.TypeParams())
		r.mention(t.Rhs())
	case *types.Named:
		r.constraints(t.TypeParams())
		r.mention(visible(t.Underlying()))
		for _, method := range exportedMethods(t) {
			r.mention(method.Type())
		}
	}
}

// declared is a named type or an alias.
type declared interface {
	types.Type
	Obj() *types.TypeName
	TypeArgs() *types.TypeList
	TypeParams() *types.TypeParamList
}

func (r *reach) mention(t types.Type) {
	switch t := t.(type) {
	case declared:
		r.object(t.Obj())
		for argument := range t.TypeArgs().Types() {
			r.mention(argument)
		}
	case *types.Map:
		r.mention(t.Key())
		r.mention(t.Elem())
	case interface{ Elem() types.Type }:
		r.mention(t.Elem())
	case *types.Signature:
		r.constraints(t.TypeParams())
		r.mention(t.Params())
		r.mention(t.Results())
	case *types.Tuple:
		for variable := range t.Variables() {
			r.mention(variable.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			r.mention(field.Type())
		}
	case *types.Interface:
		for embedded := range t.EmbeddedTypes() {
			r.mention(embedded)
		}
		for method := range t.ExplicitMethods() {
			r.mention(method.Type())
		}
	case *types.Union:
		for term := range t.Terms() {
			r.mention(term.Type())
		}
	}
}

func (r *reach) constraints(parameters *types.TypeParamList) {
	for parameter := range parameters.TypeParams() {
		r.mention(parameter.Constraint())
	}
}

// visible replaces the hidden fields of a struct by one blank field. That keeps all that a user can tell of them:
// whether they let the struct be compared.
func visible(t types.Type) types.Type {
	structure, ok := t.(*types.Struct)
	if !ok {
		return t
	}
	var fields []*types.Var
	var tags []string
	var hidden types.Type
	for i := range structure.NumFields() {
		field := structure.Field(i)
		switch {
		case field.Exported() || field.Embedded():
			fields = append(fields, field)
			tags = append(tags, structure.Tag(i))
		case !types.Comparable(field.Type()):
			hidden = types.NewSignatureType(nil, nil, nil, nil, nil, false)
		case hidden == nil:
			hidden = types.NewStruct(nil, nil)
		}
	}
	if hidden != nil {
		fields = append(fields, types.NewField(0, nil, "_", hidden, false))
	}
	return types.NewStruct(fields, tags)
}

func exportedMethods(t *types.Named) []*types.Func {
	var methods []*types.Func
	for method := range t.Methods() {
		if method.Exported() {
			methods = append(methods, method)
		}
	}
	return methods
}
