// Package request joins the questions of package solve to the formats. It holds what
// the library and the command both do, so that neither can do what the other cannot.
package request
