#include "widgets/tables/pivot/pivot_page.h"

#include "widgets/common/text.h"
#include "widgets/tables/picker_column.h"
#include "widgets/tables/pivot/pivot_model.h"
#include "widgets/tables/pivot/value_choices.h"
#include "widgets/theme/theme.h"

#include <QPainter>
#include <QToolBar>

namespace nos::ui {

/// Says what the colours of a heat map stand for.
class HeatScale : public QWidget {
public:
    void setEnds(const std::pair<QString, QString>& ends) {
        low_ = fontMetrics().elidedText(ends.first, Qt::ElideRight, 60);
        high_ = fontMetrics().elidedText(ends.second, Qt::ElideRight, 60);
        updateGeometry();
        update();
    }

    QSize sizeHint() const override { return {fontMetrics().horizontalAdvance(low_ + high_) + barWidth + 20, 20}; }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        const QRect room = rect().adjusted(0, 0, -8, 0);
        painter.setPen(theme::colour(theme::Role::MutedText));
        painter.drawText(room, Qt::AlignVCenter, low_);
        painter.drawText(room, Qt::AlignVCenter | Qt::AlignRight, high_);
        const int left = fontMetrics().horizontalAdvance(low_) + 6;
        for (int x = 0; x < barWidth; ++x)
            painter.fillRect(left + x, height() / 2 - 4, 1, 9, theme::heatColour(x / (barWidth - 1.0)));
    }

private:
    static constexpr int barWidth = 70;
    QString low_;
    QString high_;
};

PivotPage::PivotPage(TableSource& source, Section section, const char* name, KeyedTable* table)
    : SheetPage(source, section, name, tr("Heat map"), tr("Two columns against each other, with the rest held fixed.")),
      model_(new PivotModel(table)), side_(new PickerColumn), scale_(new HeatScale) {
    addSheet(model_, objectName());
    addSide(side_);
    tools()->addWidget(scale_);
}

void PivotPage::followModel() {
    showSide();
    scale_->setEnds(model_->table().scale(model_->measure()));
    if (const auto key = model_->columnKey();
        key && model_->table().keys()[*key].values.size() > SheetModel::mostColumns)
        setStatus(tr("First %1 columns").arg(countText(SheetModel::mostColumns)));
}

void PivotPage::showSide() {
    std::vector<PickerColumn::Entry> entries;
    const auto add = [&](const QString& name, const QString& label, ChoiceSource source, const QString& text) {
        entries.push_back({objectName() + name, label, std::move(source), text});
    };
    const std::vector<NamedDomain>& keys = model_->table().keys();
    add(
        QStringLiteral("Rows"), tr("Rows"), [this](Choices& choices) { listKeys(choices, Qt::Vertical); },
        toQt(keys[model_->rowKey()].name));
    if (model_->columnKey())
        add(
            QStringLiteral("Columns"), tr("Columns"), [this](Choices& choices) { listKeys(choices, Qt::Horizontal); },
            toQt(keys[*model_->columnKey()].name));
    if (const QStringList measures = model_->table().measures(); measures.size() > 1)
        add(
            QStringLiteral("Colour"), tr("Colour"), [this](Choices& choices) { listMeasures(choices); },
            measures.at(static_cast<qsizetype>(model_->measure())));
    for (std::size_t key = 0; key < keys.size(); ++key)
        if (key != model_->rowKey() && key != model_->columnKey())
            add(
                QStringLiteral("Fixed%1").arg(key), toQt(keys[key].name + " ="),
                [this, key](Choices& choices) { listFixedValues(choices, key); },
                choiceText(keys[key].values, model_->fixedValue(key)));
    side_->setEntries(std::move(entries));
}

void PivotPage::listKeys(Choices& choices, Qt::Orientation side) {
    const std::vector<NamedDomain>& keys = model_->table().keys();
    for (std::size_t key = 0; key < keys.size(); ++key)
        choices.offer({toQt(keys[key].name),
                       tr("%1 values").arg(countText(keys[key].values.size())),
                       {},
                       [this, &keys, side, key] {
                           if (key < keys.size())
                               model_->setKey(side, key);
                       }});
}

void PivotPage::listMeasures(Choices& choices) {
    const QStringList measures = model_->table().measures();
    for (qsizetype measure = 0; measure < measures.size(); ++measure)
        choices.offer({.text = measures[measure], .pick = [this, measure] { model_->setMeasure(measure); }});
}

void PivotPage::listFixedValues(Choices& choices, std::size_t key) {
    const std::vector<NamedDomain>& keys = model_->table().keys();
    if (key < keys.size())
        offerValues(choices, keys[key].values, [this, &keys, key](const Value& value) {
            if (key < keys.size())
                model_->setFixedValue(key, value);
        });
}

} // namespace nos::ui
