package api

import (
	"fmt"
	"go/constant"
	"go/format"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

// Snapshot writes the API as an archive of Go declarations, with a file named after each import path.
func (m *Module) Snapshot() ([]byte, error) {
	reached := reach{module: m.path, objects: map[types.Object]bool{}}
	files := map[string]*file{}
	for _, pkg := range m.public {
		files[pkg.Path()] = newFile(pkg)
		for _, name := range pkg.Scope().Names() {
			object := pkg.Scope().Lookup(name)
			if object.Exported() {
				reached.object(object)
			}
		}
	}
	byName := func(a, b types.Object) int { return strings.Compare(a.Name(), b.Name()) }
	for _, object := range slices.SortedFunc(maps.Keys(reached.objects), byName) {
		path := object.Pkg().Path()
		if files[path] == nil {
			files[path] = newFile(object.Pkg())
		}
		files[path].declare(object)
	}
	var archive txtar.Archive
	for _, path := range slices.Sorted(maps.Keys(files)) {
		source, err := files[path].source()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		archive.Files = append(archive.Files, txtar.File{Name: path, Data: source})
	}
	return txtar.Format(&archive), nil
}

// file is the source of one package.
type file struct {
	pkg     *types.Package
	imports map[string]bool
	body    strings.Builder
}

func newFile(pkg *types.Package) *file { return &file{pkg: pkg, imports: map[string]bool{}} }

func (f *file) source() ([]byte, error) {
	text := fmt.Appendf(nil, "package %s\n", f.pkg.Name())
	for _, path := range slices.Sorted(maps.Keys(f.imports)) {
		text = fmt.Appendf(text, "import %q\n", path)
	}
	return format.Source(append(text, f.body.String()...))
}

func (f *file) qualifier(pkg *types.Package) string {
	if pkg == f.pkg {
		return ""
	}
	f.imports[pkg.Path()] = true
	return pkg.Name()
}

func (f *file) typeText(t types.Type) string { return types.TypeString(t, f.qualifier) }

func (f *file) declare(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		fmt.Fprintf(&f.body, "const %s %s\n", object.Name(), f.constantText(object))
	case *types.TypeName:
		f.declareType(object)
	case *types.Func:
		body := ""
		if object.Signature().TypeParams().Len() > 0 {
			body = " {}" // The type checker demands one of a generic function.
		}
		fmt.Fprintf(&f.body, "func %s%s%s\n", object.Name(), f.signatureText(object), body)
	case *types.Var:
		fmt.Fprintf(&f.body, "var %s %s\n", object.Name(), f.typeText(object.Type()))
	}
}

func (f *file) signatureText(function *types.Func) string {
	return strings.TrimPrefix(f.typeText(function.Type()), "func")
}

// constantText is what follows the name of a constant.
func (f *file) constantText(c *types.Const) string {
	value := c.Val().ExactString()
	if c.Val().Kind() == constant.Float {
		// The exact form is a fraction, which Go would divide as integers.
		value = "1.0 * " + value
	}
	basic, isBasic := c.Type().(*types.Basic)
	switch {
	case !isBasic || basic.Info()&types.IsUntyped == 0:
		return f.typeText(c.Type()) + " = " + value
	case basic.Kind() == types.UntypedRune:
		return `= '\x00' + ` + value
	}
	return "= " + value
}

func (f *file) declareType(name *types.TypeName) {
	switch t := name.Type().(type) {
	case *types.Alias:
		fmt.Fprintf(&f.body, "type %s = %s\n", f.typeText(t), f.typeText(t.Rhs()))
	case *types.Named:
		fmt.Fprintf(&f.body, "type %s %s\n", f.typeText(t), f.typeText(visible(t.Underlying())))
		for _, method := range exportedMethods(t) {
			receiver := f.typeText(method.Signature().Recv().Type())
			fmt.Fprintf(&f.body, "func (%s) %s%s\n", receiver, method.Name(), f.signatureText(method))
		}
	}
}
