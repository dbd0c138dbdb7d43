import { type CSSVariablesResolver, createTheme } from "@mantine/core";
import { foldedOptions } from "../ui/foldedOptions";

const FONT = '"Inter Variable", Inter, system-ui, sans-serif';

export const theme = createTheme({
  fontFamily: FONT,
  headings: {
    fontFamily: FONT,
    fontWeight: "600",
    sizes: {
      h1: { fontSize: "20px", lineHeight: "1.3" },
      h2: { fontSize: "15px", lineHeight: "1.35" },
      h3: { fontSize: "13px", lineHeight: "1.4" },
    },
  },
  fontSizes: { xs: "12px", sm: "13px", md: "14px", lg: "16px", xl: "20px" },
  radius: { xs: "3px", sm: "6px", md: "8px", lg: "12px", xl: "20px" },
  defaultRadius: "sm",
  primaryColor: "accent",
  primaryShade: 7,
  cursorType: "pointer",
  respectReducedMotion: true,
  colors: {
    accent: [
      "#e9f7f4",
      "#d3efea",
      "#a6e0d7",
      "#72d6c7",
      "#45cdbb",
      "#1cab9a",
      "#0e8f82",
      "#0b7a70",
      "#09655d",
      "#08524c",
    ],
    gray: [
      "#f6f7f8",
      "#eff1f3",
      "#e7eaed",
      "#dce0e4",
      "#c5cbd2",
      "#a3acb5",
      "#626d78",
      "#4a5560",
      "#2f3841",
      "#171c22",
    ],
    dark: [
      "#dfe4e8",
      "#b0b9c2",
      "#98a3ad",
      "#66717c",
      "#3a424a",
      "#30373e",
      "#23282d",
      "#1a1e22",
      "#131619",
      "#0d0f11",
    ],
  },
  black: "#171c22",
  components: {
    Button: { defaultProps: { fw: 500 } },
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray" } },
    Tooltip: {
      defaultProps: { openDelay: 400, fz: "xs", events: { hover: true, focus: true, touch: false } },
    },
    Menu: { defaultProps: { shadow: "md", radius: "md", withInitialFocusPlaceholder: false } },
    Select: { defaultProps: { filter: foldedOptions } },
    MultiSelect: { defaultProps: { filter: foldedOptions } },
    Autocomplete: { defaultProps: { filter: foldedOptions } },
    Popover: { defaultProps: { shadow: "md", radius: "md" } },
    Modal: {
      defaultProps: {
        radius: "md",
        // A stray click must not throw away what was entered.
        closeOnClickOutside: false,
        closeButtonProps: { "aria-label": "Close" },
        overlayProps: { backgroundOpacity: 0.35 },
        transitionProps: { duration: 100 },
      },
      styles: { title: { fontWeight: 600, fontSize: 15 } },
    },
    Notification: { defaultProps: { closeButtonProps: { "aria-label": "Dismiss" }, withBorder: true } },
  },
});

/** `--arbor-line` is a hairline between areas, and `--arbor-sunken` the ground that panels stand on. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--arbor-line": "#e2e5e9",
    "--arbor-sunken": "#f6f7f8",
    "--arbor-hover": "#eff1f3",
    "--arbor-accent": "#0b7a70",
    "--arbor-accent-wash": "#e3f4f0",
    "--arbor-warning": "#9a5b00",
    "--arbor-warning-wash": "#fff5e0",
    "--arbor-danger": "#c92a2a",
    "--mantine-color-gray-light-color": "#4a5560",
    "--mantine-color-error": "#c92a2a",
    "--mantine-color-placeholder": "#6e7883",
  },
  dark: {
    "--arbor-line": "#2b3137",
    "--arbor-sunken": "#131619",
    "--arbor-hover": "#262c32",
    "--arbor-accent": "#45cdbb",
    "--arbor-accent-wash": "#16332f",
    "--arbor-warning": "#f2b95c",
    "--arbor-warning-wash": "#362c17",
    "--arbor-danger": "#ff8787",
    "--mantine-color-gray-light-color": "#b0b9c2",
    "--mantine-color-error": "#ff8787",
    "--mantine-color-placeholder": "#8d98a2",
  },
});
