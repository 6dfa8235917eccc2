@import riffle.fieldbook.web.FormView
@param String heading
@param FormView form
<h1>${heading}</h1>
@template.web.form(form = form)
