package plot

import (
	"bytes"
	"encoding/xml"
	"testing"
)

func TestTextIsEscapedAsByPackageXML(t *testing.T) {
	text := "é\ufffd\ufffe\uffff\U0001F69A"
	for b := range 256 {
		text += string([]byte{byte(b)})
	}
	var got, want bytes.Buffer
	writeEscaped(&got, text)
	if err := xml.EscapeText(&want, []byte(text)); err != nil || got.String() != want.String() {
		t.Errorf("got %q, want %q (%v)", got.String(), want.String(), err)
	}
}
