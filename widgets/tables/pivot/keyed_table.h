#pragma once

#include "widgets/sheet/sheet_model.h"
#include "widgets/tables/pivot/row_space.h"

#include <functional>

namespace nos::ui {

/// Has a value for each combination of its keys, however that is laid out in rows and columns: a type's transitions,
/// or a lookup. Edits throw as those of SheetModel do.
class KeyedTable : public QObject {
    Q_OBJECT

public:
    struct Assignment {
        Combination keys;
        std::vector<NextState> value; ///< next states; for a lookup, one list of one value
    };
    using Covers = std::function<bool(const Combination&)>;

    using QObject::QObject;

    /// Takes in what has changed in the document.
    virtual void reload() = 0;
    /// None while there is no table.
    virtual const std::vector<NamedDomain>& keys() const = 0;
    /// What a heat map can show of a value.
    virtual QStringList measures() const = 0;
    /// What the two ends of the heat map's scale stand for.
    virtual std::pair<QString, QString> scale(std::size_t measure) const = 0;
    virtual Cell cellAt(const Combination& keys, std::optional<std::size_t> measure) const = 0;

    /// "x = 19, v = 0"
    QString nameOf(const Combination& combination) const;

    virtual std::vector<NextState> parse(std::string_view text) const = 0;
    virtual void assign(const std::vector<Assignment>& assignments) = 0;
    /// Takes out what was entered for the combinations; `first` is one of them.
    virtual void reset(const Covers& covers, const Combination& first) = 0;

signals:
    /// Cells that were pending are ready.
    void arrived();
};

} // namespace nos::ui
