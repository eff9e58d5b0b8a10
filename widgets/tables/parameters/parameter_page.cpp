#include "widgets/tables/parameters/parameter_page.h"

#include "widgets/common/text.h"
#include "widgets/edits/type_edits.h"
#include "widgets/fields/picker.h"
#include "widgets/sheet/sheet_view.h"
#include "widgets/tables/parameters/parameter_model.h"
#include "widgets/tables/table_source.h"

#include <QAction>
#include <QToolBar>

namespace nos::ui {

ParameterPage::ParameterPage(TableSource& source)
    : SheetPage(source, Section::Type, "parameters", tr("Parameters"),
                tr("The values that set the systems of this type apart.")),
      model_(new ParameterModel(source)) {
    SheetView* sheet = addSheet(model_, objectName());
    add_ = addTool(sheet, "addParameterColumn", "add", tr("Add Parameter…"), Qt::Key_Insert, [this] { askForName(); });
    auto* reset = new QAction(tr("Reset to Default"), sheet);
    connect(reset, &QAction::triggered, sheet, &SheetView::clearSelected);
    sheet->addAction(reset);
    connect(&source.document(), &Document::settled, this, [this] {
        if (model_->isBehind() && !isHidden())
            refresh();
    });
}

void ParameterPage::refresh() {
    SheetPage::refresh();
    if (std::exchange(marked_, source().systemIndex()) == marked_ || !marked_ || view().isEditing())
        return;
    if (const auto row = model_->rowOf(*marked_))
        view().select({view().current().x(), *row});
}

void ParameterPage::leaveSubject() {
    SheetPage::leaveSubject();
    marked_.reset();
}

void ParameterPage::reveal(const Place&) {
    view().setFocus();
}

void ParameterPage::followModel() {
    setStatus(model_->rowCount() == 1 ? tr("1 system") : tr("%1 systems").arg(countText(model_->rowCount())));
}

std::pair<QString, QString> ParameterPage::whyEmpty() const {
    return {tr("No parameters yet"),
            tr("Add one with +, use its name in the formulas, and give each system its own value here.")};
}

void ParameterPage::askForName() {
    new Picker(tools(), tools()->actionGeometry(add_), tr("Name of the new parameter"),
               [this](Choices& choices) { listNames(choices); });
}

void ParameterPage::listNames(Choices& choices) {
    const Type* type = source().type();
    if (!type)
        return;
    const Document& document = source().document();
    const std::string name = choices.filter().isEmpty() ? freePartName(document, *type, TypePart::Parameter, {"p"})
                                                        : toStd(choices.filter());
    if (const QString obstacle = partObstacle(document, *type, TypePart::Parameter, name); !obstacle.isEmpty())
        choices.add({obstacle});
    else
        choices.add(
            {toQt(name), tr("add, with the default 1"), QStringLiteral("add"), [this, name] { addParameter(name); }});
}

void ParameterPage::addParameter(const std::string& name) {
    if (!source().type())
        return;
    source().document().modify<Type>(source().subject()->index, tr("Add parameter"), [&](Type& type) {
        type.parameters.push_back({name, 1.0});
    });
    view().select({model_->columnCount() - 1, 0});
    view().setFocus();
}

} // namespace nos::ui
