package xsd

import (
	"encoding/base64"
	"strings"
)

func readHex(text string) (value, Status) {
	if len(text)%2 != 0 || strings.Trim(text, "0123456789ABCDEFabcdef") != "" {
		return value{}, IllTyped
	}
	return primitive(strings.ToUpper(text), HexBinary), Valid
}

// readBase64 allows a single space between any two characters. Without them, each value has only one spelling.
func readBase64(text string) (value, Status) {
	packed := strings.ReplaceAll(text, " ", "")
	_, err := base64.StdEncoding.Strict().DecodeString(packed)
	// The decoder skips line breaks, which XML Schema does not allow.
	if err != nil || !isCollapsed(text) || strings.ContainsAny(text, "\r\n") {
		return value{}, IllTyped
	}
	return primitive(packed, Base64Binary), Valid
}
