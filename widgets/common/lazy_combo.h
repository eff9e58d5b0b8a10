#pragma once

#include <QComboBox>

#include <functional>

namespace nos::ui {

/// A combo box that asks for an item's text only when it is shown, so that it may have millions.
class LazyCombo : public QComboBox {
public:
    explicit LazyCombo(QWidget* parent = nullptr);

    /// Replaces the items, and makes the first current. `textOf` must own what it uses.
    void setItems(std::size_t count, std::function<QString(std::size_t)> textOf);

private:
    class Items;
    Items* items_;
};

} // namespace nos::ui
