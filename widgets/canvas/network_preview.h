#pragma once

#include <QWidget>

#include <cstdint>

namespace nos::ui {

namespace canvas {
class Canvas;
}
struct Figure;
struct Workspace;

/// The network, read-only, to stand beside a chart. It pans, zooms and selects, and keeps what matters in sight.
/// All canvases of a workspace share one diagram, so one more costs next to nothing.
class NetworkPreview : public QWidget {
    Q_OBJECT

public:
    /// Which part of ViewState it draws.
    enum class Shows : std::uint8_t { SubNetwork, Moment };

    NetworkPreview(Workspace& workspace, Shows shows, QWidget* parent = nullptr);

    /// For export; the preview must outlive it.
    Figure figure() const;

protected:
    void showEvent(QShowEvent* event) override;

private:
    void frame();

    canvas::Canvas* canvas_;
};

} // namespace nos::ui
