#pragma once

#include <QString>

#include <filesystem>
#include <string>
#include <string_view>

class QLabel;
class QWidget;

/// Qt guesses at markup in labels, tooltips and menus. Whatever may hold users' text goes through these.
namespace nos::ui {

inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
inline std::string toStd(const QString& text) {
    return text.toStdString();
}
/// In the file system's encoding.
std::filesystem::path toPath(const QString& path);

/// A tooltip that shows `text` as it is, wrapped if long and cut short if huge.
QString plainToolTip(const QString& text);
/// For a menu item, button, tab or group box, where & would mark a shortcut.
QString plainMenuText(const QString& text);

QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// Plain, and in the colour of secondary text.
QLabel* mutedLabel(const QString& text = {}, QWidget* parent = nullptr);
/// Plain and bold; `scale` is relative to ordinary text.
QLabel* headingLabel(const QString& text = {}, double scale = 1, QWidget* parent = nullptr);

/// 0.3 ms, 4 ms, 1.2 s, 3 min 20 s.
QString durationText(double seconds);
/// 10,000,000.
QString countText(std::uint64_t count);

} // namespace nos::ui
